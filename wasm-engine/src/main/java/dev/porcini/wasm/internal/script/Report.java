package dev.porcini.wasm.internal.script;

import java.util.ArrayList;
import java.util.List;

/** What came of a script. Any of its threads can add to it. */
public final class Report {
    private final List<String> failures = new ArrayList<>();
    private int passed;

    Report() {}

    synchronized void pass() {
        passed++;
    }

    synchronized void fail(String description) {
        failures.add(description);
    }

    /** The number of assertions that held. Other commands count only when they fail. */
    public synchronized int passed() {
        return passed;
    }

    /** Each command that failed, with its place and the reason. */
    public synchronized List<String> failures() {
        return List.copyOf(failures);
    }
}
