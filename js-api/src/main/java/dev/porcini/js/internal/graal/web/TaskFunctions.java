package dev.porcini.js.internal.graal.web;

import static dev.porcini.js.internal.graal.host.NativeFunction.action;

import com.oracle.truffle.js.runtime.GraalJSException;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.builtins.JSErrorObject;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import dev.porcini.js.internal.graal.host.Handle;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.loop.EventLoop;
import java.util.List;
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
            case "reportUnheard" -> action(call -> call.host().uncaught().reportUnheard(call.get(0)));
            case "describeError" -> call -> describeError(call.get(0));
            case "stop" -> action(call -> call.host().loop().stop());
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

    /** A summary, and the file, line and column where an error was made. It runs none of the error's getters. */
    private static List<Object> describeError(Object value) {
        if (!(value instanceof JSErrorObject error)) {
            return List.of(JsValues.isObject(value) ? "exception" : JsValues.stringOf(value), "", 0, 0);
        }
        String summary = JSRuntime.safeToString(error).toJavaStringUncached();
        for (GraalJSException.JSStackTraceElement frame : error.getException().getJSStackTrace()) {
            if (frame.getLineNumber() > 0) {
                return List.of(summary, frame.getFileName(), frame.getLineNumber(), frame.getColumnNumber());
            }
        }
        return List.of(summary, "", 0, 0);
    }

    private static @Nullable Object onUncaught(NativeCall call) {
        call.host().uncaught().setListener(call.get(0));
        return null;
    }
}
