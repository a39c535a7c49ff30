package dev.porcini.jittest;

/** How one run of a test ended. */
sealed interface Outcome {
    record Passed() implements Outcome {}

    record Skipped(String reason) implements Outcome {}

    /** A failure, with what the test printed. */
    record Failed(String reason, String output) implements Outcome {}
}
