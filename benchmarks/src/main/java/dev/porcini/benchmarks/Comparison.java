package dev.porcini.benchmarks;

import static dev.porcini.benchmarks.MarkdownTable.figure;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** A workload on Porcini and on V8: one row of a Markdown table. */
record Comparison(String name, Measurement porcini, Measurement v8) {
    private static final String ROW = "| %-14s | %9s | %8s | %6s | %9s | %8s | %6s | %8s | %6s |";

    static String header() {
        return ROW.formatted("Workload", "Steady ms", "V8", "Ratio", "First ms", "V8", "Ratio", "Peak MiB", "V8")
                + "\n"
                + ROW.formatted("---", "---:", "---:", "---:", "---:", "---:", "---:", "---:", "---:");
    }

    static String summary(List<Comparison> all) {
        String steady = figure(geometricMean(all, Comparison::steadyRatio), 2);
        String first = figure(geometricMean(all, Comparison::firstResultRatio), 2);
        return ROW.formatted("geometric mean", "", "", steady, "", "", first, "", "");
    }

    String row() {
        return ROW.formatted(
                name,
                figure(porcini.steadyMs(), 1),
                figure(v8.steadyMs(), 1),
                figure(steadyRatio(), 2),
                figure(porcini.firstResultMs(), 0),
                figure(v8.firstResultMs(), 0),
                figure(firstResultRatio(), 2),
                figure(porcini.peakMiB(), 0),
                figure(v8.peakMiB(), 0));
    }

    private double steadyRatio() {
        return porcini.steadyMs() / v8.steadyMs();
    }

    private double firstResultRatio() {
        return porcini.firstResultMs() / v8.firstResultMs();
    }

    private static double geometricMean(List<Comparison> all, ToDoubleFunction<Comparison> ratio) {
        return Math.exp(all.stream().mapToDouble(ratio).map(Math::log).average().orElse(Double.NaN));
    }
}
