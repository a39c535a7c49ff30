package dev.porcini.wasm.internal.runtime.stopping;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A stop that takes effect after some time, and then stays in effect until it is closed. The watchdog only changes its
 * state. Whatever could block is left to {@link #deliver}, on another thread.
 */
public abstract class Timeout implements Comparable<Timeout> {
    private static final int WAITING = 0;
    private static final int EXPIRED = 1;
    private static final int QUEUED = 2;
    private static final int DELIVERING = 3;
    private static final int CLOSED = 4;

    /** Long enough for any deadline, and short enough that a sum of times cannot overflow. */
    private static final long LONGEST_NANOSECONDS = Long.MAX_VALUE / 4;

    /** A virtual thread that parks goes behind all the others, so a closing thread spins first. */
    private static final int SPINS = 1_000_000;

    private static final AtomicLong NEXT_NUMBER = new AtomicLong();

    /** When it expires, by the {@link Watchdog#now watchdog's clock}. */
    final long due;

    private final long number = NEXT_NUMBER.getAndIncrement();
    private final AtomicInteger state = new AtomicInteger(WAITING);

    protected Timeout(Duration time) {
        CountedLoops.makeStoppable();
        due = Watchdog.now() + Math.clamp(TimeUnit.NANOSECONDS.convert(time), 0, LONGEST_NANOSECONDS);
    }

    /** Starts the clock. It is apart from the constructor, since another thread may then call {@link #deliver}. */
    protected final void start() {
        Watchdog.schedule(this);
    }

    /** Tells whoever must stop, and may block for that. It never runs twice at once, nor after {@link #end}. */
    protected abstract void deliver();

    /** Stops the clock, and undoes what {@link #deliver} has done. */
    public abstract void close();

    /** The thread that must stop, or null if only {@link #deliver} can find it. It is then called until the end. */
    @Nullable
    GuestThread target() {
        return null;
    }

    /** Whether its time has passed, and it is still open. */
    public final boolean hasExpired() {
        int now = state.get();
        return now != WAITING && now != CLOSED;
    }

    final long nanosecondsLeft() {
        return Math.max(0, due - Watchdog.now());
    }

    /** Closes it, and says whether it was open. This waits for a delivery that is under way. */
    protected final boolean end() {
        for (int spins = 0; ; spins++) {
            int before = state.get();
            if (before == CLOSED) {
                return false;
            } else if (before != DELIVERING && state.compareAndSet(before, CLOSED)) {
                Watchdog.cancel(this);
                return true;
            } else if (spins < SPINS) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(Watchdog.SHORTEST_PAUSE);
            }
        }
    }

    final void expire() {
        state.compareAndSet(WAITING, EXPIRED);
    }

    /** Has a messenger call {@link #deliver}, unless one is about to or is at it. */
    final void send() {
        if (state.compareAndSet(EXPIRED, QUEUED)) {
            try {
                Messengers.run(this::deliverIfOpen);
            } catch (OutOfMemoryError noThread) {
                state.compareAndSet(QUEUED, EXPIRED);
                throw noThread;
            }
        }
    }

    private void deliverIfOpen() {
        if (state.compareAndSet(QUEUED, DELIVERING)) {
            try {
                deliver();
            } finally {
                state.set(EXPIRED);
            }
        }
    }

    @Override
    public final int compareTo(Timeout other) {
        return due != other.due ? Long.compare(due, other.due) : Long.compare(number, other.number);
    }
}
