package dev.porcini.jittest;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The last lines of {@code porcini jit-test}. */
final class Summary {
    private final List<TestOutcome> runs = new ArrayList<>();

    /** A file fails if any of its runs does, and otherwise passes if any does. */
    private final Map<Path, TestOutcome> files = new HashMap<>();

    private final Set<String> ignoredFlags = new TreeSet<>();

    void add(TestRun run, TestOutcome outcome) {
        runs.add(outcome);
        files.merge(
                run.file(),
                outcome,
                (earlier, later) -> earlier instanceof TestOutcome.Failed || later instanceof TestOutcome.Skipped
                        ? earlier
                        : later);
        if (run instanceof TestRun.Ready ready) {
            ignoredFlags.addAll(ready.flags().ignored());
        }
    }

    boolean hasFailures() {
        return count(runs, TestOutcome.Failed.class) > 0;
    }

    void print(PrintWriter out) {
        if (!ignoredFlags.isEmpty()) {
            out.println("Ignored, since they only tune SpiderMonkey: " + String.join(" ", ignoredFlags));
        }
        if (files.size() < runs.size()) {
            out.println("By file: " + counts(files.values()));
        }
        out.println(counts(runs));
    }

    private static String counts(Collection<TestOutcome> outcomes) {
        long skipped = count(outcomes, TestOutcome.Skipped.class);
        return count(outcomes, TestOutcome.Passed.class) + " passed, " + count(outcomes, TestOutcome.Failed.class)
                + " failed" + (skipped == 0 ? "" : ", " + skipped + " skipped");
    }

    private static long count(Collection<TestOutcome> outcomes, Class<? extends TestOutcome> kind) {
        return outcomes.stream().filter(kind::isInstance).count();
    }
}
