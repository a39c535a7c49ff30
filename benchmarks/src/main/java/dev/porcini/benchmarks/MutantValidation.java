package dev.porcini.benchmarks;

import static dev.porcini.benchmarks.MarkdownTable.figure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code benchmarks/run mutants}. */
@Command(name = "mutants", description = "Times WebAssembly.validate on a fuzzer's tiny, damaged modules beside V8.")
final class MutantValidation implements Callable<Integer> {
    private static final Path SCRIPT = Project.ROOT.resolve("benchmarks/validate-mutants.mjs");

    @Option(names = "--seconds", description = "How long each engine repeats it.")
    private double seconds = 15;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Timing v8 = onV8(Workloads.install(Project.ROOT), seconds);
        System.out.println(MarkdownTable.header("10,000 mutants", "Porcini, ms", "V8, ms", "Ratio"));
        System.out.println(row("Both tiers", List.of(Project.LAUNCHER), v8, seconds));
        System.out.println(row("`--no-jit`", List.of(Project.LAUNCHER, "--no-jit"), v8, seconds));
        return 0;
    }

    static Timing onV8(Workloads workloads, double seconds) throws IOException, InterruptedException {
        return Timing.of(
                List.of(workloads.node().toString()), workloads.folder().resolve("v8-host.mjs"), SCRIPT, seconds);
    }

    /** @throws IOException unless both engines find as many mutants valid */
    static String row(String name, List<String> porcini, Timing v8, double seconds)
            throws IOException, InterruptedException {
        Timing ours = Timing.of(porcini, SCRIPT, seconds);
        return MarkdownTable.row(
                name,
                figure(ours.milliseconds(), 1),
                figure(v8.milliseconds(), 1),
                figure(ours.ratioTo(v8, "the mutants"), 2));
    }
}
