package dev.porcini.js.internal.graal.host;

import com.oracle.truffle.js.runtime.PromiseRejectionTracker;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Errors that no script caught, and rejections that none handled. They wait here until the current task is over. */
public final class UncaughtErrors implements PromiseRejectionTracker {
    private final ArrayDeque<Object> errors = new ArrayDeque<>();
    private final LinkedHashMap<JSDynamicObject, Object> rejections = new LinkedHashMap<>();
    private @Nullable Object listener;

    UncaughtErrors() {}

    public void report(Object error) {
        errors.add(error);
    }

    /** Sets a script function, {@code (error, promise) => handled}, that sees each one first. */
    public void setListener(Object function) {
        listener = function;
    }

    /** Throws the oldest one unless the listener handles it. Returns whether there was one. */
    boolean throwNext() {
        Object error = errors.poll();
        Object promise = null;
        if (error == null) {
            Map.Entry<JSDynamicObject, Object> rejection = rejections.pollFirstEntry();
            if (rejection == null) {
                return false;
            }
            promise = rejection.getKey();
            error = rejection.getValue();
        }
        if (listener == null || !JsValues.call(listener, error, promise).equals(true)) {
            throw JsValues.thrown(error);
        }
        return true;
    }

    @Override
    public void promiseRejected(JSDynamicObject promise, Object reason) {
        rejections.put(promise, reason);
    }

    @Override
    public void promiseRejectionHandled(JSDynamicObject promise) {
        rejections.remove(promise);
    }

    @Override
    public void promiseRejectedAfterResolved(JSDynamicObject promise, Object value) {}

    @Override
    public void promiseResolvedAfterResolved(JSDynamicObject promise, Object value) {}
}
