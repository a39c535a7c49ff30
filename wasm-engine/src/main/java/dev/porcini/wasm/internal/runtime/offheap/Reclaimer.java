package dev.porcini.wasm.internal.runtime.offheap;

import com.sun.management.OperatingSystemMXBean;
import java.lang.foreign.MemorySegment;
import java.lang.management.ManagementFactory;
import java.lang.ref.Cleaner;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;

/**
 * Ends the leases of memories that are closed or dropped. The collector does not see what these cost, and may have no reason to
 * run, so this asks for collections.
 */
final class Reclaimer {
    private static final long MIN_COUNT_BETWEEN_COLLECTIONS = 2_000;
    private static final long MIN_BYTES_BETWEEN_COLLECTIONS = 32L << 20;

    /** After a collection that freed nothing, the next one waits for this many times as long as that took. */
    private static final int PAUSE_FACTOR = 10;

    private static final Cleaner CLEANER = Cleaner.create();
    private static final Set<Lease> LEASES = ConcurrentHashMap.newKeySet();

    /** The leases of closed memories that some thread was still using. */
    private static final Queue<Lease> LINGERING = new ConcurrentLinkedQueue<>();

    private static final CollectionPressure BYTES = new CollectionPressure();
    private static final CollectionPressure COUNT = new CollectionPressure();

    private static volatile long nextCollection = System.nanoTime();

    private Reclaimer() {}

    /** Ends a lease once its scope has been collected. The result does so at once. */
    static Cleaner.Cleanable watch(Lease lease, MemorySegment.Scope scope) {
        Cleaner.Cleanable end = CLEANER.register(scope, lease);
        LEASES.add(lease);
        COUNT.change(1);
        // Each new memory looks at two, so that the queue shrinks faster than it can grow.
        retryLingering(2);
        if (COUNT.startsCollection(MIN_COUNT_BETWEEN_COLLECTIONS)) {
            collect();
        }
        return end;
    }

    static void forget(Lease lease) {
        if (LEASES.remove(lease)) {
            COUNT.change(-1);
        }
    }

    static void linger(Lease lease) {
        LINGERING.add(lease);
    }

    static void noteGrowth(long bytes) {
        BYTES.change(bytes);
        // The memory that is growing is no garbage.
        if (LEASES.size() > 1 && BYTES.exceeds(MIN_BYTES_BETWEEN_COLLECTIONS) && BYTES.startsCollection(Ram.SLACK)) {
            collect();
        }
    }

    static void noteShrinking(long bytes) {
        BYTES.change(-bytes);
    }

    /**
     * Frees all that can be freed, for a memory that lacks something. A guest can ask for too much again and again, so it
     * may have to wait first, and the JVM spends little of its time on collections that do not help.
     */
    static void relieveShortage() {
        if (retryLingering(LINGERING.size())) {
            return;
        }
        long pause;
        while ((pause = nextCollection - System.nanoTime()) > 0) {
            if (Thread.currentThread().isInterrupted()) {
                return;
            }
            LockSupport.parkNanos(pause);
        }
        long start = System.nanoTime();
        if (!collect()) {
            long end = System.nanoTime();
            nextCollection = end + PAUSE_FACTOR * (end - start);
        }
    }

    /** Says whether it ended any lease. It does not wait for the cleaner's thread, since the room is needed now. */
    private static boolean collect() {
        int before = LEASES.size();
        System.gc();
        for (Lease lease : LEASES) {
            if (lease.refersTo(null)) {
                lease.run();
            }
        }
        return LEASES.size() < before;
    }

    private static boolean retryLingering(int count) {
        boolean hasEndedAny = false;
        Lease lease;
        for (int i = 0; i < count && (lease = LINGERING.poll()) != null; i++) {
            Occupancy users = lease.lastUsers;
            if (lease.hasEnded() || (users != null && users.isVacant())) {
                lease.run();
                hasEndedAny = true;
            } else {
                LINGERING.add(lease);
            }
        }
        return hasEndedAny;
    }

    /** Apart, since asking takes tens of milliseconds, and most programs never need to. */
    private static final class Ram {
        /** A sixteenth of the RAM. The heap's default size is a quarter of it, and also follows {@code -XX:MaxRAM}. */
        static final long SLACK = Math.min(Runtime.getRuntime().maxMemory() / 4, physicalBytes() / 16);

        /** This heeds a container's limit. */
        private static long physicalBytes() {
            try {
                return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class)
                        .getTotalMemorySize();
            } catch (IllegalArgumentException | NoClassDefFoundError unknown) {
                return Long.MAX_VALUE;
            }
        }
    }
}
