package dev.porcini.wasm.internal.runtime.offheap;

import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Cleaner;

/**
 * Zeroed address space for one memory, unmapped when neither the memory nor a view of it can be reached.
 */
public final class Reservation {
    private static final long MIN_BYTES_BETWEEN_COLLECTIONS = 1L << 30;
    private static final long MIN_COUNT_BETWEEN_COLLECTIONS = 2_000;

    /** Past this a memory asks for huge pages. A smaller one would waste them, and is spared the system call. */
    private static final long SMALL_PAGE_BYTES = 4 << 20;

    private static final Cleaner CLEANER = Cleaner.create();
    private static final CollectionPressure BYTES = new CollectionPressure(MIN_BYTES_BETWEEN_COLLECTIONS);
    private static final CollectionPressure COUNT = new CollectionPressure(MIN_COUNT_BETWEEN_COLLECTIONS);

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
}
