package dev.porcini.wasm.internal.runtime.stopping;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** What stopping needs to know of a thread that has run Wasm or set a deadline. */
public final class GuestThread {
    /** No thread has this number. */
    private static final long NO_THREAD = 0;

    static final GuestThread NOBODY = new GuestThread(null, NO_THREAD);

    /** The reference is weak so that a thread of a pool does not keep the engine's classes loaded. */
    private static final ThreadLocal<WeakReference<GuestThread>> CURRENT = new ThreadLocal<>();

    final long id;

    /** The thread's {@link #id} while it may run on without asking. */
    volatile long permit;

    /** The open deadlines, of which each leads to the one before. Only the thread itself changes the chain. */
    volatile @Nullable ThreadDeadline newestDeadline;

    /** Whether a deadline has set the interrupt flag, which closing it must then clear. */
    volatile boolean isInterruptedByDeadline;

    /** The watchdog's own note that it is pursuing this thread. */
    boolean isPursued;

    /** Weak, since a suspended virtual thread that nothing can resume is garbage. */
    private final WeakReference<Thread> thread;

    private GuestThread(@Nullable Thread thread, long id) {
        this.thread = new WeakReference<>(thread);
        this.id = id;
        permit = id;
    }

    static GuestThread current() {
        GuestThread known = currentIfKnown();
        if (known == null) {
            known = new GuestThread(
                    Thread.currentThread(), Thread.currentThread().threadId());
            Watchdog.watch(known);
            CURRENT.set(new WeakReference<>(known));
        }
        return known;
    }

    private static @Nullable GuestThread currentIfKnown() {
        WeakReference<GuestThread> known = CURRENT.get();
        return known == null ? null : known.get();
    }

    /** Whether the present thread is interrupted or past a deadline. In either case it is then interrupted. */
    public static boolean mustStopCurrent() {
        GuestThread known = currentIfKnown();
        return known == null ? Thread.currentThread().isInterrupted() : !known.renewPermit();
    }

    /** The nanoseconds until the present thread's first deadline, or {@link Long#MAX_VALUE} if it has none. */
    public static long nanosecondsLeft() {
        GuestThread known = currentIfKnown();
        long least = Long.MAX_VALUE;
        for (ThreadDeadline open = known == null ? null : known.newestDeadline; open != null; open = open.older) {
            least = Math.min(least, open.nanosecondsLeft());
        }
        return least;
    }

    /** Null once the thread has ended. */
    @Nullable
    Thread thread() {
        Thread referent = thread.get();
        return referent != null && referent.isAlive() ? referent : null;
    }

    @Nullable
    ThreadDeadline passedDeadline() {
        ThreadDeadline open = newestDeadline;
        while (open != null && !open.hasExpired()) {
            open = open.older;
        }
        return open;
    }

    void revokePermit() {
        permit = NO_THREAD;
    }

    /** For the thread itself: says whether it may run on. */
    boolean renewPermit() {
        // The watchdog sets the reason first and then revokes, so with this order one of the two sees the other's step.
        permit = id;
        if (passedDeadline() != null) {
            interruptForDeadline();
        } else if (!Thread.currentThread().isInterrupted()) {
            return true;
        }
        revokePermit();
        return false;
    }

    void interruptForDeadline() {
        Thread alive = thread();
        // Somebody else's interrupt must outlast the deadline.
        if (alive != null && !alive.isInterrupted()) {
            isInterruptedByDeadline = true;
            alive.interrupt();
        }
    }
}
