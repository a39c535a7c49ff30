package dev.porcini.wasm.internal.runtime;

import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * The threads that wait on one memory, in order of arrival at each offset. A host whose language has queues of its own
 * overrides {@link #await} and {@link #wake}.
 */
public class Waiters {
    public static final int WOKEN = 0;
    public static final int NOT_EQUAL = 1;
    public static final int TIMED_OUT = 2;

    private final Map<Long, Set<Runnable>> queues = new HashMap<>();
    private volatile boolean isClosed;

    /**
     * Queues {@code onWake} if {@code isExpected} holds, with no wake-up lost between the two, and says whether it did.
     * {@code onWake} runs on the waking thread, and must not block.
     */
    public synchronized boolean add(long offset, BooleanSupplier isExpected, Runnable onWake) {
        requireOpen();
        if (!isExpected.getAsBoolean()) {
            return false;
        }
        queues.computeIfAbsent(offset, _ -> new LinkedHashSet<>()).add(onWake);
        return true;
    }

    /** Takes a waiter out of its queue, and says whether it was still there. */
    public synchronized boolean remove(long offset, Runnable onWake) {
        Set<Runnable> queue = queues.get(offset);
        if (queue == null || !queue.remove(onWake)) {
            return false;
        }
        if (queue.isEmpty()) {
            queues.remove(offset);
        }
        return true;
    }

    /** Wakes up to {@code count} waiters, and returns how many there were. */
    public synchronized int wake(long offset, long count) {
        return wakeQueued(offset, count);
    }

    private int wakeQueued(long offset, long count) {
        int woken = 0;
        for (Set<Runnable> queue = queues.get(offset); queue != null && !queue.isEmpty() && woken < count; woken++) {
            Runnable first = queue.iterator().next();
            remove(offset, first);
            first.run();
        }
        return woken;
    }

    /** Ends every wait, now and from now on, as an access outside the memory, which has become empty. */
    final synchronized void close() {
        isClosed = true;
        while (!queues.isEmpty()) {
            wakeQueued(queues.keySet().iterator().next(), Long.MAX_VALUE);
        }
    }

    private void requireOpen() {
        if (isClosed) {
            throw Trap.of(TrapKind.MEMORY_OUT_OF_BOUNDS);
        }
    }

    /**
     * Blocks until woken, or for {@code nanoseconds} unless that is negative.
     *
     * @throws Trap if the memory is closed, or if the thread is interrupted, which it then still is
     */
    public int await(long offset, BooleanSupplier isExpected, long nanoseconds) {
        CountDownLatch woken = new CountDownLatch(1);
        Runnable onWake = woken::countDown;
        if (!add(offset, isExpected, onWake)) {
            return NOT_EQUAL;
        }
        try {
            boolean inTime = woken.await(nanoseconds < 0 ? Long.MAX_VALUE : nanoseconds, TimeUnit.NANOSECONDS);
            requireOpen();
            return !inTime && remove(offset, onWake) ? TIMED_OUT : WOKEN;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            if (remove(offset, onWake)) {
                throw Trap.of(TrapKind.INTERRUPTED);
            }
            return WOKEN;
        }
    }
}
