package dev.porcini.js.internal.graal.host;

import com.oracle.truffle.js.nodes.promise.BuiltinPromiseRejectionTracker;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSContextOptions.UnhandledRejectionsTrackingMode;
import com.oracle.truffle.js.runtime.PromiseRejectionTracker;
import com.oracle.truffle.js.runtime.builtins.JSError;
import com.oracle.truffle.js.runtime.builtins.JSErrorObject;
import com.oracle.truffle.js.runtime.builtins.JSPromiseObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Errors that no script caught, and rejections that none handled. They wait here until the current task is over, and
 * are then offered to the scope's listeners. What is left of an error is thrown from the event loop. What is left of a
 * rejection is printed in a worker, thrown where rejections are errors, and otherwise follows GraalJS's own option.
 */
public final class UncaughtErrors implements PromiseRejectionTracker {
    private record Report(Object error, boolean isForListeners, boolean isThrown) {}

    private final RealmHost host;
    private final Finalizers finalizers;
    private final ArrayDeque<Report> errors = new ArrayDeque<>();
    private final LinkedHashMap<JSDynamicObject, Object> rejections = new LinkedHashMap<>();
    private final ArrayDeque<JSPromiseObject> handledLate = new ArrayDeque<>();
    private final Set<JSDynamicObject> announced = Collections.newSetFromMap(new WeakHashMap<>());
    private final @Nullable PromiseRejectionTracker graalJs;
    private @Nullable Object listener;

    UncaughtErrors(RealmHost host, Finalizers finalizers) {
        this.host = host;
        this.finalizers = finalizers;
        JSContext language = host.realm().getContext();
        var mode = language.getLanguageOptions().unhandledRejectionsMode();
        graalJs = mode == UnhandledRejectionsTrackingMode.NONE
                ? null
                : new BuiltinPromiseRejectionTracker(language, mode);
    }

    public void report(Object error) {
        errors.add(new Report(error, true, true));
    }

    /** Reports an error that the listeners must not hear of, since one of them threw it. */
    public void reportUnheard(Object error) {
        errors.add(new Report(error, false, true));
    }

    /** Sets a script function, {@code (type, error, promise) => handled}, that sees each one first. */
    public void setListener(Object function) {
        listener = function;
    }

    /** Deals with the oldest one, which may throw it. Returns whether there was one. */
    boolean throwNext() {
        Report report = errors.poll();
        if (report != null) {
            if (!report.isForListeners() || !announce("error", report.error(), null)) {
                conclude(report.error(), report.isThrown(), "Uncaught ");
            }
        } else if (!rejections.isEmpty()) {
            Map.Entry<JSDynamicObject, Object> rejection = rejections.pollFirstEntry();
            if (!announce("unhandledrejection", rejection.getValue(), rejection.getKey())) {
                unhandled(rejection.getKey(), rejection.getValue());
            }
            if (listener != null && !((JSPromiseObject) rejection.getKey()).isHandled()) {
                announced.add(rejection.getKey());
            }
        } else if (!handledLate.isEmpty()) {
            JSPromiseObject promise = handledLate.remove();
            announce("rejectionhandled", promise.getPromiseResult(), promise);
        } else {
            return false;
        }
        return true;
    }

    private boolean announce(String type, Object error, @Nullable Object promise) {
        return listener != null && JsValues.call(listener, type, error, promise).equals(true);
    }

    private void unhandled(JSDynamicObject promise, Object reason) {
        if (host.settings().rejectionsAreErrors()) {
            conclude(reason, !host.isWorker(), "Uncaught (in promise) ");
        } else if (graalJs != null) {
            graalJs.promiseRejected(promise, reason);
        }
    }

    private void conclude(Object error, boolean isThrown, String prefix) {
        if (isThrown) {
            throw JsValues.thrown(error);
        }
        Object stack = error instanceof JSErrorObject object ? JSError.STACK_PROXY.get(object) : error;
        PrintWriter err = host.realm().getErrorWriter();
        err.print(prefix + (JsValues.isString(stack) ? JsValues.string(stack) : JsValues.display(error)) + "\n");
        err.flush();
    }

    /** GraalJS calls this whenever the promise jobs have run out, even if the embedder never runs the event loop. */
    @Override
    public void promiseReactionJobsProcessed() {
        // No program can tell when a finalizer will run, so none can guard against its failure.
        finalizers.run(error -> {
            if (listener == null) {
                conclude(error, false, "Uncaught ");
            } else {
                errors.add(new Report(error, true, false));
            }
        });
        while (listener == null && !host.settings().rejectionsAreErrors() && !rejections.isEmpty()) {
            Map.Entry<JSDynamicObject, Object> rejection = rejections.pollFirstEntry();
            unhandled(rejection.getKey(), rejection.getValue());
        }
        if (graalJs != null) {
            graalJs.promiseReactionJobsProcessed();
        }
    }

    @Override
    public void promiseRejected(JSDynamicObject promise, Object reason) {
        rejections.put(promise, reason);
        // Until it knows of a job, GraalJS skips the step above as a call from Java returns.
        host.realm()
                .getContext()
                .getLanguage()
                .getPromiseJobsQueueEmptyAssumption()
                .invalidate();
    }

    @Override
    public void promiseRejectionHandled(JSDynamicObject promise) {
        rejections.remove(promise);
        if (announced.remove(promise)) {
            handledLate.add((JSPromiseObject) promise);
        }
        if (graalJs != null) {
            graalJs.promiseRejectionHandled(promise);
        }
    }

    @Override
    public void promiseRejectedAfterResolved(JSDynamicObject promise, Object value) {}

    @Override
    public void promiseResolvedAfterResolved(JSDynamicObject promise, Object value) {}
}
