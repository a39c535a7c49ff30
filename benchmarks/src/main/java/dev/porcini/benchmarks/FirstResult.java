package dev.porcini.benchmarks;

import static dev.porcini.benchmarks.MarkdownTable.figure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "first-result",
        description = "Times what a cold user waits for, beside V8: a first result, a second load, and an empty run.")
final class FirstResult implements Callable<Integer> {
    /** The groups of rows. */
    enum Rows {
        AGAIN,
        COLD,
        STORED,
        PROCESS,
        NO_JIT
    }

    @Option(names = "--rows", split = ",", description = "Only these rows, of ${COMPLETION-CANDIDATES}.")
    private Set<Rows> rows = EnumSet.allOf(Rows.class);

    @Option(names = "--rounds", description = "How many processes time each package; the best counts.")
    private int rounds = 3;

    @Option(names = "--seconds", description = "How long a package is loaded again and again.")
    private double seconds = 30;

    @Option(
            names = "--untuned",
            split = ",",
            description = "The drivers of ../shared/packages that stand for untuned ones.")
    private List<String> untunedNames = Workloads.UNTUNED;

    @Option(names = "--packages", paramLabel = "DIR", description = "Those drivers, if they are installed already.")
    private @Nullable Path packageFolder;

    @Option(names = "--before", paramLabel = "DIR", description = "Another checkout, to time beside this one.")
    private @Nullable Path before;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Workloads tuned = Workloads.install(Project.ROOT);
        Workloads untuned = packageFolder == null
                ? Workloads.install(Project.ROOT, Workloads.PACKAGES)
                : new Workloads(Project.ROOT, packageFolder.toAbsolutePath());
        try (ColdRuns runs = new ColdRuns(Project.ROOT, before, rounds)) {
            System.out.println(MarkdownTable.header("Row", "Porcini, ms", "V8, ms", "Ratio", "Time, over before"));
            if (rows.contains(Rows.AGAIN)) {
                printAgain(runs, tuned, untuned);
            }
            for (Rows group : List.of(Rows.COLD, Rows.STORED, Rows.NO_JIT)) {
                if (rows.contains(group)) {
                    printFirst(runs, group, tuned, untuned);
                }
            }
            if (rows.contains(Rows.PROCESS)) {
                print("The whole process, `-e 1`", List.of(runs.emptyProcess(tuned)));
            }
        }
        return 0;
    }

    private void printAgain(ColdRuns runs, Workloads tuned, Workloads untuned)
            throws IOException, InterruptedException {
        Path graphviz = untuned.folder().resolve("node_modules/@hpcc-js/wasm-graphviz/dist/index.js");
        List<List<ColdRuns.Times>> all = List.of(
                runs.again(tuned, "sqlite", null, seconds),
                runs.again(tuned, "lua", null, seconds),
                runs.again(untuned, "graphviz", graphviz, seconds));
        print(
                "Load again, in the same context",
                all.stream().map(List::getFirst).toList());
        print("Load again, in a new context", all.stream().map(List::getLast).toList());
    }

    private void printFirst(ColdRuns runs, Rows group, Workloads tuned, Workloads untuned)
            throws IOException, InterruptedException {
        List<String> flags = group == Rows.NO_JIT ? List.of("--no-jit") : List.of();
        boolean isStored = group == Rows.STORED;
        List<ColdRuns.Times> eight = runs.firstResults(tuned, tuned.names(), flags, isStored);
        List<ColdRuns.Times> others = runs.firstResults(untuned, untunedNames, flags, isStored);
        String state = isStored ? "stored code" : "nothing stored";
        if (group == Rows.NO_JIT) {
            List<ColdRuns.Times> both = new ArrayList<>(eight);
            both.addAll(others);
            print("First result, `--no-jit`, both sets, " + state, both);
        } else {
            print("First result, the workloads, " + state, eight);
            print("First result, untuned, " + state, others);
        }
    }

    private static void print(String title, List<ColdRuns.Times> parts) {
        System.out.println(row("**" + title + "**", parts));
        for (ColdRuns.Times part : parts.size() > 1 ? parts : List.<ColdRuns.Times>of()) {
            System.out.println(row(part.name(), List.of(part)));
        }
    }

    /** Each figure is a geometric mean. The last is of those parts that the other checkout can run. */
    static String row(String title, List<ColdRuns.Times> parts) {
        double own = mean(parts.stream().map(ColdRuns.Times::porcini).toList());
        double v8 = mean(parts.stream().map(ColdRuns.Times::v8).toList());
        double change = mean(parts.stream()
                .map(part -> part.porcini() / part.before())
                .filter(ratio -> !ratio.isNaN())
                .toList());
        return MarkdownTable.row(title, figure(own, 0), figure(v8, 0), figure(own / v8, 1), figure(change, 2));
    }

    private static double mean(List<Double> values) {
        return Math.exp(values.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
    }
}
