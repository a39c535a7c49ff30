package dev.porcini.wasm.internal.runtime.offheap;

import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Cleaner;

/**
 * Zeroed address space for one memory, unmapped when neither the memory nor a view of it can be reached.
 *
 * <p>The collector does not see what these cost, and may have no reason to run. So this class asks for a collection when
 * the reservations, or the bytes in use, have doubled since the last one.
 */
public final class Reservation {
    private static final long MIN_BYTES_BETWEEN_COLLECTIONS = 1L << 30;
    private static final long MIN_COUNT_BETWEEN_COLLECTIONS = 2_000;

    /** Past this a memory asks for huge pages. A smaller one would waste them, and is spared the system call. */
    private static final long SMALL_PAGE_BYTES = 4 << 20;

    private static final Cleaner CLEANER = Cleaner.create();
    private static final Pressure BYTES = new Pressure(MIN_BYTES_BETWEEN_COLLECTIONS);
    private static final Pressure COUNT = new Pressure(MIN_COUNT_BETWEEN_COLLECTIONS);

    private final MemorySegment segment;
    private final Release release = new Release();

    private Reservation(MemorySegment segment) {
        this.segment = segment;
        CLEANER.register(segment.scope(), release);
        COUNT.add(1);
    }

    /** Reserves {@code wanted} bytes or, where the address space is short, as few as {@code needed}. */
    public static Reservation of(long needed, long wanted) {
        MemorySegment segment = Mappings.map(wanted);
        if (segment == null) {
            System.gc();
            for (long length = wanted; segment == null && length > needed; length /= 2) {
                segment = Mappings.map(length);
            }
            segment = segment != null ? segment : Mappings.map(needed);
        }
        if (segment == null) {
            throw new ResourceException("out of memory: cannot reserve " + needed + " bytes for a memory");
        }
        Reservation reservation = new Reservation(segment);
        reservation.use(needed);
        return reservation;
    }

    public MemorySegment segment() {
        return segment;
    }

    /** Notes that the program may now touch this many bytes. */
    public void use(long bytes) {
        if (bytes > SMALL_PAGE_BYTES && release.used <= SMALL_PAGE_BYTES) {
            Mappings.preferHugePages(segment.asSlice(SMALL_PAGE_BYTES));
        }
        long more = bytes - release.used;
        release.used = bytes;
        if (more >= 0) {
            BYTES.add(more);
        } else {
            BYTES.remove(-more);
        }
    }

    private static final class Release implements Runnable {
        volatile long used;

        @Override
        public void run() {
            BYTES.remove(used);
            COUNT.remove(1);
        }
    }

    private static final class Pressure {
        private final long slack;
        private long total;

        /** The least total since the last collection, which is about what survived it. */
        private long survivors;

        Pressure(long slack) {
            this.slack = slack;
        }

        void add(long amount) {
            if (crossesThreshold(amount)) {
                System.gc();
            }
        }

        private synchronized boolean crossesThreshold(long amount) {
            total += amount;
            if (total - survivors <= Math.max(slack, survivors)) {
                return false;
            }
            survivors = total;
            return true;
        }

        synchronized void remove(long amount) {
            total -= amount;
            survivors = Math.min(survivors, total);
        }
    }
}
