package dev.porcini.wasm;

import java.time.Duration;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Interrupts the present thread after some time, unless it is closed first. Wasm code on an interrupted thread ends with a
 * {@link TrapException} of the kind {@link TrapException.Kind#INTERRUPTED INTERRUPTED}, whether it loops or waits.
 *
 * {@snippet :
 * try (Deadline deadline = Deadline.after(Duration.ofSeconds(2))) {
 *     guest.run();
 * }
 * }
 */
public final class Deadline implements AutoCloseable {
    private static final ScheduledThreadPoolExecutor TIMER = createTimer();

    private final Thread thread = Thread.currentThread();
    private final Object lock = new Object();
    private final ScheduledFuture<?> expiry;
    private boolean isClosed;
    private boolean hasInterrupted;

    private Deadline(Duration time) {
        expiry = TIMER.schedule(this::expire, TimeUnit.NANOSECONDS.convert(time), TimeUnit.NANOSECONDS);
    }

    /** Starts the clock for the present thread. */
    public static Deadline after(Duration time) {
        return new Deadline(time);
    }

    /**
     * Stops the clock and, if it had interrupted the thread, clears the thread's interrupt.
     *
     * @throws WrongThreadException on another thread than the one that set the deadline
     */
    @Override
    public void close() {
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
