package dev.porcini.wasm.internal.fuzz;

import dev.porcini.wasm.internal.link.EngineOptions;
import dev.porcini.wasm.internal.link.Tiers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a generated module in several ways, which must all give the same transcript. */
final class Comparison {
    private static final EngineOptions BASELINE = EngineOptions.DEFAULT.withTiers(Tiers.BASELINE);

    /** A way to run a module. */
    record Runner(String name, Function<byte[], String> transcript) {
        Runner(String name, EngineOptions options) {
            this(name, (byte[] bytes) -> Transcript.of(bytes, options));
        }
    }

    /** The first runner that failed or differed from the reference, and the first entry in which it did. */
    record Difference(Runner runner, String expected, String actual) {
        boolean isFault() {
            return actual.startsWith("fault") || actual.startsWith("refused");
        }

        @Override
        public String toString() {
            return runner.name() + " gives <" + actual + ">" + (isFault() ? "" : " for <" + expected + ">");
        }
    }

    static final Runner WHOLE = new Runner("the baseline", BASELINE);
    static final Runner SPLIT =
            new Runner("forced splitting", BASELINE.withSplitThreshold(EngineOptions.MIN_SPLIT_THRESHOLD));
    static final Runner PARTLY_SPLIT = new Runner("splitting at 400 bytes", BASELINE.withSplitThreshold(400));
    static final Runner OPTIMIZED =
            new Runner("the optimizing tier", EngineOptions.DEFAULT.withTiers(Tiers.OPTIMIZING));

    private Comparison() {}

    /** Compares runners with the first of them, and returns null if all agree. */
    static @Nullable Difference compare(byte[] module, List<Runner> runners) {
        String[] expected = null;
        for (Runner runner : runners) {
            String[] actual = runner.transcript().apply(module).split("; ", -1);
            expected = expected == null ? actual : expected;
            int entry = Arrays.mismatch(expected, actual);
            Difference difference = new Difference(runner, expected[Math.max(entry, 0)], actual[Math.max(entry, 0)]);
            if (entry >= 0 || difference.isFault()) {
                return difference;
            }
        }
        return null;
    }
}
