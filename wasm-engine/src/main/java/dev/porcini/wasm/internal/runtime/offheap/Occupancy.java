package dev.porcini.wasm.internal.runtime.offheap;

import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Knows whether any thread is using an instance's memories, so that closing it need not wait for a collection.
 *
 * <p>A thread marks itself as inside and then reads a volatile field that closing writes. Closing writes that field and then reads
 * the marks. For one to see the other, each needs a fence between its two steps. That would cost more than a whole call,
 * so the closing thread pays for both: to take another thread's stack trace, HotSpot stops that thread at a safepoint.
 */
public final class Occupancy {
    private static final int MIN_PRUNE_SIZE = 8;

    /** One thread's uses. No other thread changes it. */
    public static final class Visitor {
        private final long id;
        private final WeakReference<Thread> thread;
        private boolean isInside;

        /** Stands in for the uses within a use. A count would make each call wait for the stores of the last. */
        private @Nullable Visitor nested;

        private Visitor(Thread thread) {
            id = thread.threadId();
            this.thread = new WeakReference<>(thread);
        }

        public boolean isPresentThread() {
            return id == Thread.currentThread().threadId();
        }

        /** Does what {@link Occupancy#enter} does, for a caller that has kept its thread's visitor. */
        public Visitor enter() {
            if (isInside) {
                return nested();
            }
            isInside = true;
            // This only keeps compilers from moving the store. It is no instruction on x86.
            VarHandle.releaseFence();
            return this;
        }

        public void leave() {
            VarHandle.releaseFence();
            isInside = false;
        }

        private Visitor nested() {
            if (nested == null) {
                nested = new Visitor(Thread.currentThread());
            }
            return nested;
        }

        private @Nullable Thread ifAlive() {
            Thread referent = thread.get();
            return referent != null && referent.isAlive() ? referent : null;
        }
    }

    private final Visitor first = new Visitor(Thread.currentThread());
    private Visitor latest = first;
    private @Nullable Map<Long, Visitor> others;
    private int pruneAt = MIN_PRUNE_SIZE;

    /** Marks the present thread as inside. The caller must then check, in a volatile field, that the instance is open. */
    public Visitor enter() {
        return visitor().enter();
    }

    /** The present thread's. */
    public Visitor visitor() {
        Visitor visitor = latest;
        return visitor.isPresentThread() ? visitor : change();
    }

    private synchronized Visitor change() {
        Thread current = Thread.currentThread();
        Visitor visitor = first;
        if (visitor.id != current.threadId()) {
            if (others == null) {
                others = new HashMap<>();
            } else if (others.size() >= pruneAt) {
                others.values().removeIf(other -> other.ifAlive() == null);
                pruneAt = 2 * others.size() + MIN_PRUNE_SIZE;
            }
            visitor = others.computeIfAbsent(current.threadId(), _ -> new Visitor(current));
        }
        latest = visitor;
        return visitor;
    }

    /** Whether no thread is inside. Once the instance is closed, that is so for good. */
    synchronized boolean isVacant() {
        if (others != null) {
            for (Visitor other : others.values()) {
                if (!hasLeft(other)) {
                    return false;
                }
            }
        }
        return hasLeft(first);
    }

    private static boolean hasLeft(Visitor visitor) {
        Thread thread = visitor.ifAlive();
        if (thread == null) {
            return true;
        } else if (visitor.isInside) {
            return false;
        } else if (!thread.equals(Thread.currentThread())) {
            var _ = thread.getStackTrace();
        }
        VarHandle.fullFence();
        boolean isInside = visitor.isInside;
        VarHandle.acquireFence();
        return !isInside;
    }
}
