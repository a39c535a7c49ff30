package dev.porcini.benchmarks;

import java.util.Locale;

/** Lines of a Markdown table whose first column is a name, and whose others are figures. */
public final class MarkdownTable {
    private MarkdownTable() {}

    public static String header(String... titles) {
        return row(titles) + "\n| --- |" + " ---: |".repeat(titles.length - 1);
    }

    public static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |";
    }

    public static String figure(double value, int decimals) {
        return Double.isNaN(value) ? "n/a" : String.format(Locale.ROOT, "%." + decimals + "f", value);
    }
}
