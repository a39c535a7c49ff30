package dev.porcini.jittest;

/** How one run of a test ended. */
sealed interface TestOutcome {
    record Passed() implements TestOutcome {}

    record Skipped(String reason) implements TestOutcome {}

    /** A failure, with what the test printed. */
    record Failed(String reason, String output) implements TestOutcome {}
}
