package dev.porcini.wasm.internal.runtime.stopping;

import java.time.Duration;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** An interrupt of the thread that makes this, once some time has passed. */
public final class TimedInterrupt {
    private static final ScheduledThreadPoolExecutor TIMER = createTimer();

    private final Thread thread = Thread.currentThread();
    private final Object lock = new Object();
    private final ScheduledFuture<?> expiry;
    private boolean isClosed;
    private boolean hasInterrupted;

    public TimedInterrupt(Duration time) {
        expiry = TIMER.schedule(this::expire, TimeUnit.NANOSECONDS.convert(time), TimeUnit.NANOSECONDS);
    }

    /** Stops the clock and, if it had interrupted the thread, clears the interrupt. Only that thread can call this. */
    public void cancel() {
        if (!Thread.currentThread().equals(thread)) {
            throw new WrongThreadException("only the thread that set a deadline can close it");
        }
        expiry.cancel(false);
        synchronized (lock) {
            if (hasInterrupted && !isClosed) {
                Thread.interrupted();
            }
            isClosed = true;
        }
    }

    private void expire() {
        synchronized (lock) {
            // Somebody else's interrupt must outlast this deadline.
            if (!isClosed && !thread.isInterrupted()) {
                hasInterrupted = true;
                thread.interrupt();
            }
        }
    }

    private static ScheduledThreadPoolExecutor createTimer() {
        ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(
                1,
                Thread.ofPlatform()
                        .daemon()
                        .name("porcini-deadline")
                        .inheritInheritableThreadLocals(false)
                        .factory());
        timer.setRemoveOnCancelPolicy(true);
        timer.setKeepAliveTime(5, TimeUnit.SECONDS);
        timer.allowCoreThreadTimeOut(true);
        return timer;
    }
}
