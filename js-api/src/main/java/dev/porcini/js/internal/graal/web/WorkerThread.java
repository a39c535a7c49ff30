package dev.porcini.js.internal.graal.web;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.host.Resource;
import dev.porcini.js.internal.graal.modules.Evaluator;
import dev.porcini.js.internal.loop.EventLoop;
import dev.porcini.js.internal.url.Url;
import dev.porcini.wasm.internal.bridge.GuestThreads;
import java.io.IOException;
import java.util.Objects;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.jspecify.annotations.Nullable;

/** A {@code Worker}: a context of its own, with an event loop, on a thread of its own. */
public final class WorkerThread {
    private final RealmHost parent;
    private final Url url;
    private final Object onError;
    private @Nullable Object onExit;
    private final EventLoop loop;
    private final String origin;
    private final Broadcasts broadcasts;
    private final Runnable terminator = this::terminate;
    private @Nullable Context context;
    private boolean terminated;

    /** The parent's functions are {@code onError(message, stack)} and {@code onExit(status)}. */
    public WorkerThread(RealmHost parent, Url url, Object onError, @Nullable Object onExit) {
        this.parent = parent;
        this.url = url;
        this.onError = onError;
        this.onExit = onExit;
        this.loop = parent.loop().newWorkerLoop();
        this.origin = WebRealm.of(parent).origin();
        this.broadcasts = WebRealm.of(parent).broadcasts();
    }

    /** Starts it as a browser does. */
    void startScript(boolean module, String name, Object port) {
        Resource script;
        try {
            // Read now, since scripts revoke an object URL as soon as they have made the worker.
            script = parent.resources().read(url);
        } catch (IOException e) {
            report("Cannot start a worker from '" + url + "': " + e.getMessage(), "");
            loop.close();
            return;
        }
        start(call -> becomeWorker(call.host(), script, module, name, port));
    }

    /** Starts the thread, which makes its context, calls a function there, and then runs the event loop. */
    public void start(NativeFunction begin) {
        parent.workerTerminators().add(terminator);
        Thread.ofPlatform()
                .name("porcini-worker")
                .daemon()
                .stackSize(GuestThreads.STACK_BYTES)
                .start(() -> run(begin));
    }

    /** Sets whether the program waits for this worker while it has work, as it does at first. */
    public void setKeepsProgramAlive(boolean keepsAlive) {
        loop.setKeepsTopAlive(keepsAlive);
    }

    /** Stops the worker wherever it is, without waiting for that. */
    public synchronized void terminate() {
        loop.close();
        Context running = context;
        if (!terminated && running != null) {
            Thread.ofPlatform().name("porcini-terminate").daemon().start(() -> cancel(running));
        }
        terminated = true;
    }

    private static void cancel(Context running) {
        try {
            running.close(true);
        } catch (PolyglotException | IllegalStateException _) {
            // It was ending already.
        }
    }

    private synchronized boolean adopt(Context created) {
        context = created;
        return !terminated;
    }

    private synchronized boolean isTerminated() {
        return terminated;
    }

    private void run(NativeFunction begin) {
        try (Context created =
                Objects.requireNonNull(parent.settings().workerContexts()).get()) {
            if (adopt(created)) {
                try (RealmHost host = parent.installWorker(created, url, loop)) {
                    host.closeActions().add(() -> broadcasts.unsubscribeAll(host));
                    WebRealm.of(host).inherit(origin, broadcasts);
                    runToEnd(host, begin);
                }
            }
        } catch (RuntimeException e) {
            if (!isTerminated() && !(e instanceof PolyglotException failure && failure.isExit())) {
                report("The worker failed: " + e.getMessage(), "");
            }
        } finally {
            reportExit(1);
            loop.close();
            parent.workerTerminators().remove(terminator);
        }
    }

    /** An exit is reported before the loop closes, since the program may end as soon as it has. */
    private void runToEnd(RealmHost host, NativeFunction begin) {
        try {
            attempt(host, begin);
            while (!attempt(host, WorkerThread::serve)) {}
        } catch (PolyglotException e) {
            if (e.isExit()) {
                reportExit(e.getExitStatus());
            }
            throw e;
        }
    }

    private @Nullable Object becomeWorker(RealmHost host, Resource script, boolean module, String name, Object port) {
        WorkerScope.defineDedicated(host);
        Object run = JsValues.function(
                host,
                "",
                _ -> module
                        ? Evaluator.runModule(host, url.href(), url, script.text())
                        : Evaluator.runScript(host, url.href(), url, script.text()));
        return WebLibrary.call(host, "html/worker", "becomeWorker", port, name, module, run);
    }

    private static @Nullable Object serve(NativeCall call) {
        call.host().tasks().runLoop();
        return null;
    }

    /** As in a browser, an uncaught error is reported to the parent and the worker carries on. */
    private boolean attempt(RealmHost host, NativeFunction action) {
        try {
            host.perform(action);
            return true;
        } catch (PolyglotException e) {
            if (e.isCancelled() || e.isExit() || e.isInterrupted() || e.isInternalError()) {
                throw e;
            }
            var error = e.getGuestObject();
            var stack = error != null && error.hasMember("stack") ? error.getMember("stack") : null;
            report(String.valueOf(e.getMessage()), stack != null && stack.isString() ? stack.asString() : "");
            return false;
        }
    }

    private void reportExit(int status) {
        Object listener = onExit;
        onExit = null;
        if (listener != null) {
            parent.loop().post(() -> JsValues.call(listener, status));
        }
    }

    private void report(String message, String stack) {
        parent.loop().post(() -> JsValues.call(onError, message, stack));
    }
}
