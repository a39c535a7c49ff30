package dev.porcini.jittest.spec;

import dev.porcini.shell.session.ContextFactory;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.graalvm.polyglot.Engine;

/** The command {@code jit-test/js-api-suite}. */
public final class JsApiSuite {
    private static final String USAGE = """
            usage: js-api-suite [--skip FILE]... SPEC [PROPOSAL]...

            Runs every .any.js file under test/js-api in a checkout of WebAssembly/spec, and those that checkouts of
            proposals add there. A FILE to skip is a path below test/js-api.""";

    private final PrintStream out;
    private final Set<String> skips = new HashSet<>();
    private final List<Path> checkouts = new ArrayList<>();
    private int passed;
    private int failed;
    private int skippedFiles;

    private JsApiSuite(PrintStream out) {
        this.out = out;
    }

    public static void main(String[] arguments) throws IOException {
        System.exit(run(List.of(arguments), System.out, System.err));
    }

    /** Returns the exit status: 0 if all passed, 1 if not, and 2 for a wrong command line. */
    static int run(List<String> arguments, PrintStream out, PrintStream err) throws IOException {
        JsApiSuite suite = new JsApiSuite(out);
        for (int i = 0; i < arguments.size(); i++) {
            if (arguments.get(i).equals("--skip") && i + 1 < arguments.size()) {
                suite.skips.add(arguments.get(++i));
            } else if (Files.isDirectory(Path.of(arguments.get(i), "test/js-api"))) {
                suite.checkouts.add(Path.of(arguments.get(i)));
            } else {
                err.println("js-api-suite: '" + arguments.get(i) + "' has no test/js-api\n\n" + USAGE);
                return 2;
            }
        }
        if (suite.checkouts.isEmpty() || !Files.isRegularFile(suite.harness())) {
            err.println(USAGE);
            return 2;
        }
        suite.runAll();
        out.println(suite.passed + " passed, " + suite.failed + " failed; files skipped: " + suite.skippedFiles);
        return suite.failed == 0 && suite.passed > 0 ? 0 : 1;
    }

    private Path harness() {
        return checkouts.getFirst().resolve("test/harness/testharness.js");
    }

    private void runAll() throws IOException {
        Set<String> seen = new HashSet<>();
        try (Engine engine = ContextFactory.newEngine()) {
            for (Path checkout : checkouts) {
                Path tests = checkout.resolve("test/js-api");
                for (Path file : filesUnder(tests)) {
                    String name = tests.relativize(file).toString().replace('\\', '/');
                    // A proposal's checkout has an older copy of each of the specification's files.
                    if (!seen.add(name.replace(".tentative.", "."))) {
                        continue;
                    }
                    if (skips.contains(name)) {
                        skippedFiles++;
                        out.println("SKIP " + file);
                    } else {
                        report(file, new AnyJsFile(harness(), tests, file).run(engine));
                    }
                }
            }
        }
    }

    private void report(Path file, AnyJsFile.Outcome outcome) {
        passed += outcome.passed();
        failed += outcome.failures().size();
        out.println((outcome.failures().isEmpty() ? "PASS " : "FAIL ") + file + " (" + outcome.passed() + " passed)");
        outcome.failures().forEach(failure -> out.println("    " + failure));
    }

    private static List<Path> filesUnder(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".any.js"))
                    .sorted()
                    .toList();
        }
    }
}
