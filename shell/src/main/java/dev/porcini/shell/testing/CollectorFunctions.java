package dev.porcini.shell.testing;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Testing functions that drive and watch the JVM's garbage collector. */
final class CollectorFunctions {
    /** How much longer than a collection took the script may run before the next. */
    private static final int RESPITE = 2;

    private CollectorFunctions() {}

    static NativeFunction named(String name) {
        return switch (name) {
            case "gc" -> NativeFunction.action(_ -> System.gc());
            case "gczeal" -> NativeFunction.action(CollectorFunctions::setZeal);
            case "gcparam" -> CollectorFunctions::parameter;
            case "makeFinalizeObserver" -> CollectorFunctions::makeObserver;
            case "finalizeCount" ->
                call -> (int) ShellState.of(call).finalizeObservers.stream()
                        .filter(observer -> observer.refersTo(null))
                        .count();
            case "resetFinalizeCount" ->
                NativeFunction.action(
                        call -> ShellState.of(call).finalizeObservers.removeIf(observer -> observer.refersTo(null)));
            default -> WasmFunctions.named(name);
        };
    }

    /** The JVM cannot collect at chosen allocations, so another thread has it collect at any moment. */
    private static void setZeal(NativeCall call) {
        if (call.count() == 0) {
            throw call.wrongArgument(0, "a mode, or 0 for none");
        }
        ShellState state = ShellState.of(call);
        boolean isWanted = call.number(0) != 0;
        Thread running = state.zealousCollector;
        if (running != null && !isWanted) {
            running.interrupt();
            state.zealousCollector = null;
        } else if (running == null && isWanted) {
            System.gc();
            Thread started =
                    Thread.ofPlatform().name("porcini-gczeal").daemon().start(CollectorFunctions::keepCollecting);
            state.zealousCollector = started;
            state.host.closeActions().add(started::interrupt);
        }
    }

    private static void keepCollecting() {
        try {
            while (true) {
                long start = System.nanoTime();
                System.gc();
                Thread.sleep(Duration.ofNanos(System.nanoTime() - start)
                        .multipliedBy(RESPITE)
                        .plusMillis(1));
            }
        } catch (InterruptedException _) {
            // The zeal has been switched off.
        }
    }

    /** The JVM's flags fix the collector's parameters, so setting one only tells whether it has that value already. */
    private static @Nullable Object parameter(NativeCall call) {
        Runtime heap = Runtime.getRuntime();
        Double value = switch (call.requireString(0)) {
            case "gcBytes" -> (double) (heap.totalMemory() - heap.freeMemory());
            case "maxBytes" -> (double) heap.maxMemory();
            default -> null;
        };
        return call.count() < 2 ? value : (Object) (value != null && value == call.number(1));
    }

    private static Object makeObserver(NativeCall call) {
        Object observer = JsValues.object(Map.of());
        ShellState.of(call).finalizeObservers.add(new WeakReference<>(observer));
        return observer;
    }
}
