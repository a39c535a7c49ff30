package dev.porcini.wasm.internal.runtime.offheap;

import org.jspecify.annotations.Nullable;

/**
 * The operating system's calls for addresses and pages. Reserved addresses cannot be accessed, and cost nothing else.
 * Committed ones count against the system's limits, read as zero at first, and take RAM once they are touched.
 */
sealed interface VirtualMemory permits PosixMemory, WindowsMemory {
    /** A multiple of every system's page size. Each address and length here is a multiple of it. */
    long GRANULE = 64 << 10;

    /** What {@link #reserve} gives if the system refuses. */
    long NO_ADDRESS = 0;

    /** Null on another system than Linux, macOS and Windows, and where native access is denied. */
    static @Nullable VirtualMemory link() {
        String system = System.getProperty("os.name", "");
        try {
            if (system.equals("Linux") || system.startsWith("Mac")) {
                return new PosixMemory(system.equals("Linux"));
            }
            return system.startsWith("Windows") ? new WindowsMemory() : null;
        } catch (IllegalCallerException | UnsupportedOperationException denied) {
            return null;
        }
    }

    static long roundUp(long bytes) {
        return (bytes + GRANULE - 1) & -GRANULE;
    }

    long reserve(long length);

    /** Gives back the whole of what one call of {@link #reserve} gave. */
    void release(long address, long length);

    /** Says whether the system agreed. */
    boolean commit(long address, long length);

    /** Makes pages merely reserved again, and says whether the system agreed. */
    boolean decommit(long address, long length);

    /** Lets the system take back the RAM of pages that stay committed, and says whether they now read as zero. */
    boolean discard(long address, long length);

    /** Has the system supply pages in one call and not by a fault for each, where it can. Any address will do. */
    default void populate(long address, long length) {}

    /** Asks for huge pages, which spare most page faults. */
    default void preferHugePages(long address, long length) {}
}
