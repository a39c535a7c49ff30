package dev.porcini.js.internal.graal.host;

import com.oracle.truffle.api.ThreadLocalAction;
import com.oracle.truffle.api.TruffleLanguage;
import dev.porcini.wasm.internal.runtime.stopping.GuestThread;
import dev.porcini.wasm.internal.runtime.stopping.Timeout;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.graalvm.polyglot.PolyglotException;
import org.jspecify.annotations.Nullable;

/**
 * A deadline for whatever a context runs. Once it has passed, each of Truffle's safepoints throws {@link Stopped}. Wasm code
 * and blocking calls have no such safepoints, so a thread that does not come to one is interrupted.
 */
public final class ContextDeadline extends Timeout {
    /** Truffle ends an interrupt when the thread has left the context, or else after this time. */
    private static final Duration PATIENCE = Duration.ofMillis(20);

    private final RealmHost host;
    private final boolean endsWorkers;
    private final Thread owner = Thread.currentThread();
    private final ThreadLocalAction stop = new Stop();

    private volatile @Nullable Future<Void> stopping;

    /** Whether a thread's interrupt flag may be of this deadline's making. */
    private volatile boolean hasInterrupted;

    private volatile boolean hasInterruptedOwner;

    private ContextDeadline(RealmHost host, Duration time, boolean endsWorkers) {
        super(time);
        this.host = host;
        this.endsWorkers = endsWorkers;
    }

    public static ContextDeadline after(RealmHost host, Duration time, boolean endsWorkers) {
        var deadline = new ContextDeadline(host, time, endsWorkers);
        host.deadlines().add(deadline);
        deadline.start();
        return deadline;
    }

    @Override
    protected void deliver() {
        TruffleLanguage.Env env = host.realm().getEnv();
        try {
            Future<Void> submitted = stopping;
            if (submitted == null) {
                host.noteTimeout();
                stopping = env.submitThreadLocal(null, stop);
                if (endsWorkers) {
                    host.endWorkers();
                }
            } else if (!submitted.isDone()) {
                interrupt(env);
            }
        } catch (IllegalStateException | AssertionError | PolyglotException | TimeoutException _) {
            // The context has been closed, or the thread needs longer and hears again in the next round.
        }
    }

    private void interrupt(TruffleLanguage.Env env) throws TimeoutException {
        hasInterrupted = true;
        // An action is pending only for a thread that is in the context.
        Future<Void> question = env.submitThreadLocal(new Thread[] {owner}, new Nothing());
        if (question.cancel(false)) {
            if (!owner.isInterrupted() && !isInterpretingJavaScript(owner)) {
                hasInterruptedOwner = true;
                owner.interrupt();
            }
        } else if (stopping != null && !stopping.isDone()) {
            // Only Truffle knows which other thread it is.
            host.context().interrupt(PATIENCE);
        }
    }

    /** Such a thread is about to come to a safepoint. GraalJS would turn an interrupt into an error that scripts can catch. */
    private static boolean isInterpretingJavaScript(Thread thread) {
        StackTraceElement[] stack = thread.getStackTrace();
        if (thread.getState() != Thread.State.RUNNABLE || stack.length == 0 || stack[0].isNativeMethod()) {
            return false;
        }
        for (StackTraceElement frame : stack) {
            if (!"java.base".equals(frame.getModuleName())) {
                return frame.getClassName().startsWith("com.oracle.truffle.");
            }
        }
        return false;
    }

    @Override
    public void close() {
        if (!end()) {
            return;
        }
        host.deadlines().remove(this);
        Future<Void> submitted = stopping;
        if (submitted != null) {
            submitted.cancel(false);
        }
        if (owner.equals(Thread.currentThread()) && hasInterruptedOwner) {
            Thread.interrupted();
            // This sets the flag again if a deadline of the thread's own has passed.
            var _ = GuestThread.mustStopCurrent();
        }
    }

    private final class Stop extends ThreadLocalAction {
        Stop() {
            super(/* hasSideEffects= */ true, /* synchronous= */ false, /* recurring= */ true);
        }

        @Override
        protected void perform(Access access) {
            if (hasExpired()) {
                if (owner.equals(access.getThread()) ? hasInterruptedOwner : hasInterrupted) {
                    Thread.interrupted();
                }
                throw new Stopped("the deadline has passed");
            }
        }
    }

    private static final class Nothing extends ThreadLocalAction {
        Nothing() {
            super(/* hasSideEffects= */ false, /* synchronous= */ false);
        }

        @Override
        protected void perform(Access access) {}
    }
}
