package dev.porcini.js.internal.graal.web;

import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import dev.porcini.js.internal.graal.host.Handle;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.loop.EventLoop;
import org.jspecify.annotations.Nullable;

/** The event loop and the clock, for scripts. */
final class TaskFunctions {
    private static final double NANOS_PER_MILLI = 1e6;

    private TaskFunctions() {}

    static NativeFunction named(String name) {
        return switch (name) {
            case "schedule" -> TaskFunctions::schedule;
            case "cancel" -> TaskFunctions::cancel;
            case "microtask" -> TaskFunctions::microtask;
            case "report" -> TaskFunctions::report;
            case "onUncaught" -> TaskFunctions::onUncaught;
            // The realm's clock has the resolution that the embedder chose with js.timer-resolution.
            case "now" -> call -> call.host().realm().nanoTime() / NANOS_PER_MILLI;
            case "processors" -> _ -> Runtime.getRuntime().availableProcessors();
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** {@code (callback, milliseconds, keepsAlive) => timer} */
    private static Object schedule(NativeCall call) {
        Object callback = call.get(0);
        long delay = (long) (call.number(1) * NANOS_PER_MILLI);
        return new Handle(call.host().loop().schedule(delay, call.truthy(2), () -> JsValues.call(callback)));
    }

    private static @Nullable Object cancel(NativeCall call) {
        call.handle(0, EventLoop.Timer.class).cancel();
        return null;
    }

    private static @Nullable Object microtask(NativeCall call) {
        var realm = call.host().realm();
        realm.getContext().enqueuePromiseJob(realm, (JSFunctionObject) call.get(0));
        return null;
    }

    private static @Nullable Object report(NativeCall call) {
        call.host().uncaught().report(call.get(0));
        return null;
    }

    private static @Nullable Object onUncaught(NativeCall call) {
        call.host().uncaught().setListener(call.get(0));
        return null;
    }
}
