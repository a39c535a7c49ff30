package dev.porcini.benchmarks;

import static dev.porcini.benchmarks.MarkdownTable.figure;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "install",
        description = "Times the start of a GraalJS context with and without Porcini, in fresh JVMs.")
final class InstallCost implements Callable<Integer> {
    @Option(names = "--rounds", description = "How many JVMs start in each way; the median counts.")
    private int rounds = 11;

    @Override
    public Integer call() throws IOException, InterruptedException {
        ContextStart[] starts = ContextStart.values();
        double[][] times = new double[starts.length][Math.max(1, rounds)];
        // The ways take turns, so that a busy spell of the machine falls on all of them.
        for (int round = 0; round < times[0].length; round++) {
            for (int way = 0; way < starts.length; way++) {
                times[way][round] = milliseconds(starts[way]);
            }
        }
        System.out.println(MarkdownTable.header("Context", "Start, ms", "Added"));
        for (int way = 0; way < starts.length; way++) {
            String added = figure(100 * (median(times[way]) / median(times[0]) - 1), 1) + "%";
            System.out.println(
                    MarkdownTable.row(starts[way].title, figure(median(times[way]), 0), way == 0 ? "" : added));
        }
        return 0;
    }

    private static double milliseconds(ContextStart start) throws IOException, InterruptedException {
        Timing timing = Timing.of(Project.java(ContextStart.class), start.name());
        if (!timing.result().equals(start.expected)) {
            throw new IOException(start.title + ": the script gives " + timing.result() + ", not " + start.expected);
        }
        return timing.milliseconds();
    }

    private static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
