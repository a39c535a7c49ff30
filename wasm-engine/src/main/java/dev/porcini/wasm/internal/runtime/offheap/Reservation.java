package dev.porcini.wasm.internal.runtime.offheap;

import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/** The storage of one memory. Unless it is closed first, it lasts while the memory or any view of it can be reached. */
public final class Reservation {
    /** Past this a memory asks for huge pages. A smaller one would waste them, and is spared the system call. */
    private static final long SMALL_PAGE_BYTES = 4 << 20;

    private static final @Nullable AddressSpace SPACE = AddressSpace.PROCESS;

    private final MemorySegment segment;
    private final Lease lease;
    private final Cleaner.Cleanable end;

    private Reservation(MemorySegment segment, @Nullable Region region, MemoryQuota quota) {
        this.segment = segment;
        lease = new Lease(segment.scope(), region, quota);
        end = Reclaimer.watch(lease, segment.scope());
    }

    /**
     * Reserves addresses for {@code maximum} bytes, and commits {@code size} of them.
     *
     * @throws ResourceException if there is no room for either
     */
    public static Reservation of(long size, long maximum, boolean is32Bit, MemoryQuota quota) {
        if (SPACE == null && !RawMemory.hasUnsafe()) {
            throw new ResourceException("this JVM allows no access to a linear memory: start it with"
                    + " --enable-native-access=ALL-UNNAMED, or with --sun-misc-unsafe-memory-access=allow");
        }
        Reservation reservation = reserve(maximum, is32Bit, quota);
        if (reservation == null) {
            Reclaimer.relieveShortage();
            reservation = reserve(maximum, is32Bit, quota);
        }
        if (reservation == null) {
            throw new ResourceException("out of memory: cannot reserve "
                    + (SPACE == null ? maximum : SPACE.lengthFor(maximum, is32Bit))
                    + " bytes of addresses for a memory that may grow to " + maximum
                    + "; use fewer memories or a lower maximum, or raise the process's limits");
        }
        String shortage = reservation.grow(size);
        if (shortage != null) {
            reservation.end.clean();
            throw new ResourceException(shortage);
        }
        return reservation;
    }

    private static @Nullable Reservation reserve(long maximum, boolean is32Bit, MemoryQuota quota) {
        if (SPACE == null) {
            MemorySegment mapped = FileMapping.map(maximum);
            return mapped == null ? null : new Reservation(mapped, null, quota);
        }
        Region region = SPACE.reserve(maximum, is32Bit);
        return region == null
                ? null
                : new Reservation(
                        MemorySegment.ofAddress(region.base).reinterpret(maximum, Arena.ofAuto(), null), region, quota);
    }

    /** The addresses up to the maximum. To access one that is not committed would crash the JVM. */
    public MemorySegment segment() {
        return segment;
    }

    /** Raises the size that the program may use. It gives null, or else changes nothing and says why. */
    public @Nullable String grow(long bytes) {
        try {
            return tryToGrow(bytes);
        } finally {
            // Growing may ask for a collection.
            Reference.reachabilityFence(this);
        }
    }

    private @Nullable String tryToGrow(long bytes) {
        long before = lease.bytes();
        Shortage shortage = lease.grow(bytes);
        if (shortage != null && shortage.mayBeGarbage()) {
            Reclaimer.relieveShortage();
            shortage = lease.grow(bytes);
        }
        if (shortage != null) {
            return shortage.message();
        }
        if (bytes > SMALL_PAGE_BYTES && before <= SMALL_PAGE_BYTES && SPACE != null && SPACE.hasFewRegions()) {
            SPACE.system.preferHugePages(segment.address() + SMALL_PAGE_BYTES, segment.byteSize() - SMALL_PAGE_BYTES);
        }
        Reclaimer.noteGrowth(bytes - before);
        return null;
    }

    /** Makes bytes accessible ahead of growth, and says whether there was room. */
    public boolean commit(long bytes) {
        return lease.commit(bytes);
    }

    /** Prepares committed pages for writes. */
    public void populate(long offset, long length) {
        if (SPACE != null) {
            try {
                SPACE.system.populate(segment.address() + offset, length);
            } finally {
                Reference.reachabilityFence(this);
            }
        }
    }

    /**
     * Gives the pages back now, and the addresses as soon as that is safe.
     *
     * @param users counts every thread that can still access the memory, or is null if only the collector can tell
     */
    public void close(@Nullable Occupancy users) {
        if (users != null && SPACE != null && users.isVacant()) {
            end.clean();
            return;
        }
        lease.discard();
        if (users != null && SPACE != null) {
            lease.lastUsers = users;
            Reclaimer.linger(lease);
        }
    }
}
