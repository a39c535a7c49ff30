package dev.porcini.wasm.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a trial in several ways, which must all give the same transcript. */
final class Comparison {
    static final EngineOptions WHOLE = EngineOptions.DEFAULT.withTiers(Tiers.BASELINE);
    static final EngineOptions PARTLY_SPLIT = WHOLE.withSplitThreshold(400);
    private static final EngineOptions SPLIT = WHOLE.withSplitThreshold(EngineOptions.MIN_SPLIT_THRESHOLD);

    /** Far more fuel than a generated module uses. Code that counts it takes no shortcut into a loop. */
    private static final EngineOptions COUNTING = WHOLE.withFuel(10_000_000);

    private static final int STACK_BYTES = 64 << 20;

    /** A way to run a trial. */
    record Runner(String name, Function<Trial, String> transcript) {
        Runner(String name, EngineOptions options) {
            this(name, (Trial trial) -> Transcript.of(trial, options));
        }

        static Runner v8(Peer v8) {
            return new Runner(
                    "V8",
                    (Trial trial) -> v8.askForText(
                            trial.module(), trial.support(), trial.callsAsJson().getBytes(UTF_8)));
        }
    }

    /** The first runner that failed or differed from the reference, and how. */
    record Difference(Runner runner, boolean isFault, String detail) {
        @Override
        public String toString() {
            return runner.name() + " gives " + detail;
        }
    }

    /** The reference where there is no V8. */
    static final Runner WITH_FUEL = new Runner("the baseline with fuel", COUNTING);

    static final List<Runner> COLD = List.of(
            new Runner("the baseline", WHOLE),
            new Runner("forced splitting", SPLIT),
            new Runner("splitting at 400 bytes", PARTLY_SPLIT));

    private Comparison() {}

    /** Compares runners with the first of them, and returns null if all agree. */
    static @Nullable Difference compare(Trial trial, List<Runner> runners) {
        String expected = null;
        for (Runner runner : runners) {
            String actual = runner.transcript().apply(trial);
            expected = expected == null ? actual : expected;
            if (actual.startsWith("fault") || actual.startsWith("refused")) {
                return new Difference(runner, true, "<" + actual + ">");
            } else if (!actual.equals(expected)) {
                return new Difference(runner, false, firstDifference(expected, actual));
            }
        }
        return null;
    }

    static String firstDifference(String expected, String actual) {
        String[] wanted = (expected + Transcript.SEPARATOR + "the end").split(Transcript.SEPARATOR, -1);
        String[] found = (actual + Transcript.SEPARATOR + "the end").split(Transcript.SEPARATOR, -1);
        int entry = Arrays.mismatch(wanted, found);
        return "<" + found[entry] + "> for <" + wanted[entry] + ">";
    }

    /** Whether a module still ends, after the reducer has changed it. */
    static boolean ends(Trial trial) {
        String transcript = WITH_FUEL.transcript().apply(trial);
        return !transcript.contains(TrapKind.OUT_OF_FUEL.message()) && !transcript.contains("StackOverflowError");
    }

    /** A generated module bounds the depth of its recursion, but a frame with hundreds of parameters takes kilobytes. */
    static <T> T onLargeStack(Callable<T> work) throws InterruptedException, ExecutionException {
        FutureTask<T> task = new FutureTask<>(work);
        new Thread(null, task, "comparison", STACK_BYTES).start();
        return task.get();
    }
}
