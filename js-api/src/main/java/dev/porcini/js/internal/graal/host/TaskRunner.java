package dev.porcini.js.internal.graal.host;

import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSPromise;
import com.oracle.truffle.js.runtime.builtins.JSPromiseObject;
import dev.porcini.js.internal.loop.EventLoop;
import dev.porcini.wasm.internal.runtime.stopping.GuestThread;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs one realm's tasks and promise jobs, as HTML's event loop does. The context must be entered. */
public final class TaskRunner {
    private final RealmHost host;
    private final JSRealm realm;
    private final EventLoop loop;
    private final UncaughtErrors uncaught;
    private @Nullable Runnable ending;

    TaskRunner(RealmHost host) {
        this.host = host;
        this.realm = host.realm();
        this.loop = host.loop();
        this.uncaught = host.uncaught();
    }

    /** Runs the promise jobs that are queued. */
    public void runJobs() {
        realm.getAgent().processAllPromises(true);
    }

    /** Runs promise jobs, and finishes the compilations and instantiations that are under way. Other tasks wait. */
    public void runJobsAndWasmTasks() {
        runJobs();
        Runnable task;
        while ((task = TruffleSafepoint.setBlockedThreadInterruptibleFunction(null, EventLoop::takeWasmTask, loop))
                != null) {
            task.run();
            runJobs();
        }
    }

    /** Runs tasks until none is left and none is expected. */
    public void runLoop() {
        checkpoint();
        while (runTask(waitForTask())) {}
    }

    /** Runs tasks until a condition holds. Returns false if the tasks run out first. */
    public boolean runUntil(BooleanSupplier condition) {
        checkpoint();
        while (!condition.getAsBoolean()) {
            if (!runTask(waitForTask())) {
                return false;
            }
        }
        return true;
    }

    /** Runs the tasks that are ready now, and leaves those that they post. */
    public void runReadyTasks() {
        checkpoint();
        for (int left = loop.countReady(); left > 0; left--) {
            heedStop();
            runTask(loop.poll());
        }
    }

    /**
     * Runs tasks until a promise settles, and returns its value or throws its reason. Null means that nothing is left
     * that could settle it. Any other value is treated as {@code await} treats it.
     */
    public @Nullable Object await(Object value) {
        var promise = (JSPromiseObject) JsValues.invoke(realm.getPromiseConstructor(), "resolve", value);
        JsValues.invoke(promise, "catch", JsValues.function(host, "", _ -> null));
        if (!runUntil(() -> !JSPromise.isPending(promise))) {
            return null;
        }
        if (JSPromise.isRejected(promise)) {
            throw JsValues.thrown(promise.getPromiseResult());
        }
        return promise.getPromiseResult();
    }

    /** Sets what the realm's program does when it has run to its end, such as to exit with a status of its own. */
    public void setEnding(Runnable action) {
        ending = action;
    }

    /** For the owner of a realm that runs one program, once the loop is idle. */
    public void runEnding() {
        if (ending != null) {
            ending.run();
        }
    }

    /** Throws if the context or the thread has been told to stop. It comes before a task is taken, so none is lost. */
    private void heedStop() {
        TruffleSafepoint.pollHere(null);
        for (ContextDeadline deadline : host.deadlines()) {
            if (deadline.hasExpired()) {
                throw new Stopped("the deadline has passed");
            }
        }
        if (GuestThread.mustStopCurrent()) {
            // Truffle may have sent the interrupt since the poll above.
            TruffleSafepoint.pollHere(null);
            throw new Stopped("the thread has been interrupted");
        }
    }

    private @Nullable Runnable waitForTask() {
        heedStop();
        Runnable ready = loop.poll();
        return ready != null
                ? ready
                : TruffleSafepoint.getCurrent()
                        .setBlockedFunction(null, new Waker(loop), TaskRunner::take, loop, null, null);
    }

    private static @Nullable Runnable take(EventLoop loop) {
        try {
            return loop.take();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return TaskRunner::doNothing;
        }
    }

    private static void doNothing() {}

    /** Truffle's own way to end a wait sets the thread's interrupt flag and clears it, and so loses other interrupts. */
    private record Waker(EventLoop loop) implements TruffleSafepoint.Interrupter {
        @Override
        public void interrupt(Thread thread) {
            loop.post(TaskRunner::doNothing);
        }

        @Override
        public void resetInterrupted() {}
    }

    private boolean runTask(@Nullable Runnable task) {
        if (task == null) {
            return false;
        }
        try {
            task.run();
        } catch (AbstractTruffleException e) {
            if (!JsValues.isCatchable(e)) {
                throw e;
            }
            uncaught.report(JsValues.caught(e));
        } catch (StackOverflowError e) {
            uncaught.report(JsValues.caught(Errors.createRangeErrorStackOverflow(e, null)));
        }
        checkpoint();
        return true;
    }

    private void checkpoint() {
        do {
            runJobs();
        } while (uncaught.throwNext());
    }
}
