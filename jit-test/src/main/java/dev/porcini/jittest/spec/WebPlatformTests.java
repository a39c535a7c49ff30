package dev.porcini.jittest.spec;

import dev.porcini.shell.session.ContextFactory;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.graalvm.polyglot.Engine;

/** The command {@code jit-test/web-platform-tests}. */
public final class WebPlatformTests {
    private static final String USAGE = """
            usage: web-platform-tests WPT [PATH]...

            Runs the .any.js and .worker.js files of a copy of the web-platform-tests, whose folder WPT has
            resources/testharness.js. A PATH is a folder or a file below it. The default is the console, DOM events and
            abort, encoding, Blob and File, timers, structured clone, streams and URL. The status is 0 if at least 95% of
            the subtests and 85% of the files pass.""";

    private static final List<String> DEFAULT_PATHS = List.of(
            "console",
            "dom/abort",
            "dom/events",
            "encoding",
            "FileAPI",
            "html/webappapis/timers",
            "html/webappapis/structured-clone",
            "streams",
            "url");

    private static final int SUBTESTS_GOAL_PERCENT = 95;
    private static final int FILES_GOAL_PERCENT = 85;
    private static final String ROW = "%-34s %24s %20s %9s%n";

    private WebPlatformTests() {}

    public static void main(String[] arguments) throws IOException {
        System.exit(run(List.of(arguments), System.out, System.err));
    }

    /** Returns the exit status, which is 2 for a wrong command line. */
    static int run(List<String> arguments, PrintStream out, PrintStream err) throws IOException {
        if (arguments.isEmpty() || !Files.isRegularFile(Path.of(arguments.getFirst(), "resources/testharness.js"))) {
            err.println(USAGE);
            return 2;
        }
        Path root = Path.of(arguments.getFirst());
        Map<String, Tally> tallies = new LinkedHashMap<>();
        for (String path : arguments.size() > 1 ? arguments.subList(1, arguments.size()) : DEFAULT_PATHS) {
            if (!Files.exists(root.resolve(path))) {
                err.println("web-platform-tests: '" + root + "' has no '" + path + "'");
                return 2;
            }
            tallies.put(path, new Tally());
        }
        var total = new Tally();
        try (Engine engine = ContextFactory.newEngine()) {
            for (var area : tallies.entrySet()) {
                for (String name : testsUnder(root, area.getKey())) {
                    WebTestFile.Result result = new WebTestFile(root, name).run(engine);
                    print(out, name, result);
                    area.getValue().add(result);
                    total.add(result);
                }
            }
        }
        out.printf("%n" + ROW, "", "subtests passed", "files passed", "left out");
        tallies.forEach((path, tally) -> tally.print(out, path));
        total.print(out, "in all");
        return total.meetsGoals() ? 0 : 1;
    }

    private static void print(PrintStream out, String name, WebTestFile.Result result) {
        switch (result) {
            case WebTestFile.Result.LeftOut(String reason) -> out.println("SKIP " + name + " (" + reason + ")");
            case WebTestFile.Result.Ran(int passed, List<String> failures) -> {
                out.println((failures.isEmpty() ? "PASS " : "FAIL ") + name + " (" + passed + " passed)");
                failures.forEach(failure -> out.println("    " + failure.replaceAll("\\p{Cntrl}", " ")));
            }
        }
    }

    private static List<String> testsUnder(Path root, String path) throws IOException {
        try (Stream<Path> files = Files.walk(root.resolve(path))) {
            return files.map(file -> root.relativize(file).toString().replace('\\', '/'))
                    .filter(name -> name.endsWith(".any.js") || name.endsWith(".worker.js"))
                    .sorted()
                    .toList();
        }
    }

    private static final class Tally {
        private int subtests;
        private int passedSubtests;
        private int files;
        private int passedFiles;
        private int leftOut;

        void add(WebTestFile.Result result) {
            if (result instanceof WebTestFile.Result.Ran(int passed, List<String> failures)) {
                subtests += passed + failures.size();
                passedSubtests += passed;
                files++;
                passedFiles += failures.isEmpty() ? 1 : 0;
            } else {
                leftOut++;
            }
        }

        boolean meetsGoals() {
            return subtests > 0
                    && 100L * passedSubtests >= (long) SUBTESTS_GOAL_PERCENT * subtests
                    && 100 * passedFiles >= FILES_GOAL_PERCENT * files;
        }

        void print(PrintStream out, String label) {
            out.printf(ROW, label, share(passedSubtests, subtests), share(passedFiles, files), leftOut);
        }

        /** Rounded down, so that only all is 100%. */
        private static String share(int part, int whole) {
            return whole == 0 ? "none" : part + " of " + whole + " (" + Math.floor(1000.0 * part / whole) / 10 + "%)";
        }
    }
}
