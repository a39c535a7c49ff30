package dev.porcini.benchmarks.growth;

import static dev.porcini.benchmarks.MarkdownTable.figure;

import dev.porcini.benchmarks.MarkdownTable;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code benchmarks/run growth}. */
@Command(name = "growth", description = "Compiles modules of several shapes at one size, and at ten times that size.")
public final class Growth implements Callable<Integer> {
    private static final int FACTOR = 10;

    @Option(names = "--steps", description = "How many loops the smaller module has.")
    private int steps = 2_000;

    @Option(names = "--rounds", description = "How often each module is compiled; the best counts.")
    private int rounds = 5;

    @Override
    public Integer call() {
        System.out.println(MarkdownTable.header(
                "Shape", "Size, MB", "Time, ms", "Factor", "Allocated, MB", "Factor", "Kept, MB", "Factor"));
        for (ModuleShape shape : ModuleShape.values()) {
            // The larger goes first: a cold compiler would slow the smaller, and so hide growth.
            Cost large = Cost.of(shape.module(FACTOR * steps), rounds);
            Cost small = Cost.of(shape.module(steps), rounds);
            System.out.println(MarkdownTable.row(
                    shape.title,
                    change(small.moduleBytes() / 1e6, large.moduleBytes() / 1e6, 2),
                    change(small.milliseconds(), large.milliseconds(), 0),
                    figure(large.milliseconds() / small.milliseconds(), 1),
                    change(small.allocatedBytes() / 1e6, large.allocatedBytes() / 1e6, 0),
                    figure((double) large.allocatedBytes() / small.allocatedBytes(), 1),
                    change(small.keptBytes() / 1e6, large.keptBytes() / 1e6, 1),
                    figure((double) large.keptBytes() / small.keptBytes(), 1)));
        }
        return 0;
    }

    private static String change(double from, double to, int decimals) {
        return figure(from, decimals) + " to " + figure(to, decimals);
    }
}
