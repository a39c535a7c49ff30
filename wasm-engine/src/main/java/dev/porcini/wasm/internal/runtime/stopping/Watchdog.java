package dev.porcini.wasm.internal.runtime.stopping;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The thread that keeps the time of all timeouts, and pursues the threads that must stop. It shares only lock-free
 * structures with guests: a virtual thread that is next in line for a lock may never get a carrier. It ends with the last
 * module and timeout, and so keeps no application's classes loaded.
 */
final class Watchdog implements Runnable {
    static final long SHORTEST_PAUSE = TimeUnit.MILLISECONDS.toNanos(1);

    /** Nothing tells of a {@link Thread#interrupt}, so the watchdog looks this often. */
    static final long LONGEST_PAUSE = TimeUnit.MILLISECONDS.toNanos(25);

    private static final long BETWEEN_SWEEPS = TimeUnit.SECONDS.toNanos(1);
    private static final long ORIGIN = System.nanoTime();

    private static final Queue<GuestThread> THREADS = new ConcurrentLinkedQueue<>();
    private static final NavigableSet<Timeout> TIMEOUTS = new ConcurrentSkipListSet<>();
    private static final AtomicReference<@Nullable Thread> RUNNING = new AtomicReference<>();

    /** When the watchdog will next look at the timeouts, unless it is woken. */
    private static volatile long wakeTime;

    private final List<Pursuit> pursuits = new ArrayList<>();
    private final List<Alarm> armed = new ArrayList<>();

    /** The open timeouts that have expired and name no thread. */
    private final List<Timeout> repeated = new ArrayList<>();

    private long lastExpiry = -LONGEST_PAUSE;
    private long nextSearch;
    private long nextSweep;

    private Watchdog() {}

    /** Nanoseconds from a start of its own, so that times compare without wrapping. */
    static long now() {
        return System.nanoTime() - ORIGIN;
    }

    static void watch(GuestThread thread) {
        THREADS.add(thread);
    }

    static void schedule(Timeout timeout) {
        TIMEOUTS.add(timeout);
        ensureRunning();
        if (timeout.due < wakeTime) {
            LockSupport.unpark(RUNNING.get());
        }
    }

    static void cancel(Timeout timeout) {
        TIMEOUTS.remove(timeout);
    }

    static void ensureRunning() {
        if (RUNNING.get() == null) {
            Thread thread = newDaemon("porcini-watchdog", new Watchdog());
            if (RUNNING.compareAndSet(null, thread)) {
                try {
                    thread.start();
                } catch (VirtualMachineError failure) {
                    RUNNING.set(null);
                    throw failure;
                }
            }
        }
    }

    /** A thread that inherits nothing from the application. */
    static Thread newDaemon(String name, Runnable work) {
        ThreadGroup group = Thread.currentThread().getThreadGroup();
        while (group.getParent() != null) {
            group = group.getParent();
        }
        Thread thread = new Thread(group, work, name, 0, false);
        thread.setDaemon(true);
        thread.setContextClassLoader(null);
        return thread;
    }

    @Override
    public void run() {
        while (hasWork() || !retire()) {
            // An interrupt of this thread would end every pause at once.
            Thread.interrupted();
            try {
                pauseUntil(round());
            } catch (OutOfMemoryError _) {
                // A guest that fills the heap must not get rid of its watchdog. The next round tries again.
                LockSupport.parkNanos(LONGEST_PAUSE);
            }
        }
    }

    private boolean hasWork() {
        return Alarms.anyExist() || !TIMEOUTS.isEmpty() || !repeated.isEmpty() || !pursuits.isEmpty();
    }

    /** Gives up the post, unless work has come meanwhile that no successor has taken. */
    private boolean retire() {
        RUNNING.set(null);
        return !hasWork() || !RUNNING.compareAndSet(null, Thread.currentThread());
    }

    /** Does all that is due, and returns when more will be. */
    private long round() {
        long now = now();
        expireTimeouts(now);
        if (now >= nextSearch) {
            search(now);
        }
        long next = nextSearch;
        for (int i = pursuits.size() - 1; i >= 0; i--) {
            Pursuit pursuit = pursuits.get(i);
            if (pursuit.proceed(now, armed)) {
                next = Math.min(next, pursuit.nextSample());
            } else {
                removeAt(pursuits, i);
            }
        }
        for (int i = armed.size() - 1; i >= 0; i--) {
            if (armed.get(i).disarmIfDue(now)) {
                removeAt(armed, i);
            }
        }
        if (now >= nextSweep) {
            nextSweep = now + BETWEEN_SWEEPS;
            Alarms.forgetUnloaded();
        }
        return next;
    }

    private void expireTimeouts(long now) {
        for (Iterator<Timeout> earliest = TIMEOUTS.iterator(); earliest.hasNext(); ) {
            Timeout timeout = earliest.next();
            if (timeout.due > now) {
                return;
            }
            timeout.expire();
            GuestThread target = timeout.target();
            if (target != null) {
                pursue(target, now);
            } else {
                repeated.add(timeout);
                lastExpiry = now;
                nextSearch = Math.min(nextSearch, now + SHORTEST_PAUSE);
            }
            timeout.send();
            earliest.remove();
        }
    }

    /** Finds the threads that are interrupted, and repeats the deliveries that may interrupt one. */
    private void search(long now) {
        // A messenger interrupts a thread soon after an expiry, so the searches are closer together then.
        nextSearch = now + Math.clamp(now - lastExpiry, SHORTEST_PAUSE, LONGEST_PAUSE);
        for (Iterator<GuestThread> threads = THREADS.iterator(); threads.hasNext(); ) {
            GuestThread guest = threads.next();
            Thread thread = guest.thread();
            if (thread == null) {
                threads.remove();
            } else if (thread.isInterrupted()) {
                pursue(guest, now);
            }
        }
        for (int i = repeated.size() - 1; i >= 0; i--) {
            if (repeated.get(i).hasExpired()) {
                repeated.get(i).send();
            } else {
                removeAt(repeated, i);
            }
        }
    }

    private void pursue(GuestThread guest, long now) {
        guest.revokePermit();
        if (!guest.isPursued) {
            pursuits.add(new Pursuit(guest, now));
            guest.isPursued = true;
        }
    }

    private static void pauseUntil(long time) {
        // A timeout that is added from here on is either seen below, or wakes this thread.
        wakeTime = time;
        Iterator<Timeout> earliest = TIMEOUTS.iterator();
        long wake = earliest.hasNext() ? Math.min(time, earliest.next().due) : time;
        wakeTime = wake;
        LockSupport.parkNanos(wake - now());
    }

    /** Removes an element at no cost, and changes the order. */
    private static <T> void removeAt(List<T> list, int index) {
        list.set(index, list.getLast());
        list.removeLast();
    }
}
