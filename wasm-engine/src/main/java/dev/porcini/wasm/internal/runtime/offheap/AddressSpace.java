package dev.porcini.wasm.internal.runtime.offheap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the process's addresses and pages to memories, and always leaves the JVM some. The JVM dies if the system
 * refuses it a page, whereas a guest can be told.
 */
public final class AddressSpace {
    /** Switches guard regions off, for a process that needs more memories than fit with them. */
    private static final String GUARDS_PROPERTY = "porcini.guardRegions";

    /** An {@code i32} that a compiler wrongly takes as signed reaches this far back. */
    private static final long GUARD_BEFORE = 1L << 31;

    /** An address plus an offset plus the widest access reaches less far than this. */
    private static final long REACH_32 = (1L << 33) + VirtualMemory.GRANULE;

    private static final long GUARDED_LENGTH = GUARD_BEFORE + REACH_32;

    /** With fewer addresses than this, guard regions would leave room for too few memories. */
    private static final long ROOMY_BYTES = 1L << 40;

    private static final long ADDRESSES_FOR_JVM_IF_ROOMY = 64L << 30;
    private static final long ADDRESSES_FOR_JVM = 512L << 20;
    private static final long PAGES_FOR_JVM = 128L << 20;
    private static final long HEAP_GROWTH_FOR_JVM = 256L << 20;
    private static final long BYTES_BETWEEN_PROBES = 8L << 20;

    /** Below this number no system's limit on mappings is near. Asking for huge pages takes two more for a region. */
    private static final int FEW_REGIONS = 1_000;

    private static final int POOL_SIZE = 32;

    /** A pooled region keeps up to this much committed, which spares a small instance most of its system calls. */
    private static final long MAX_POOLED_COMMITMENT = 1L << 20;

    /** Up to this size it keeps its pages too. To clear them costs a tenth of what it does to drop one and fault it in again. */
    private static final long MAX_KEPT_PAGES = 128 << 10;

    /** Null where memories are {@link FileMapping}s. */
    static final @Nullable AddressSpace PROCESS = create();

    final VirtualMemory system;
    private final boolean isRoomy;
    private final boolean hasGuards;
    private final ArrayDeque<Region> pool = new ArrayDeque<>(POOL_SIZE);
    private int regions;
    private long maxRegions = -1;
    private long committedSinceProbe;

    private AddressSpace(VirtualMemory system) {
        this.system = system;
        isRoomy = canReserve(ROOMY_BYTES);
        hasGuards = isRoomy && !"false".equals(System.getProperty(GUARDS_PROPERTY));
    }

    private static @Nullable AddressSpace create() {
        VirtualMemory system = VirtualMemory.link();
        return system == null ? null : new AddressSpace(system);
    }

    public static boolean hasGuards() {
        return PROCESS != null && PROCESS.hasGuards;
    }

    /** Why 32-bit memories have no guard regions, or null if they have them or the user has switched them off. */
    public static @Nullable String obstacleToGuards() {
        if (PROCESS == null) {
            return "the JVM cannot reserve addresses here without --enable-native-access";
        }
        return PROCESS.isRoomy ? null : "the process may have less than 1 TiB of addresses";
    }

    /** The addresses that a memory of this maximum takes. */
    long lengthFor(long maximum, boolean is32Bit) {
        return is32Bit && hasGuards ? GUARDED_LENGTH : VirtualMemory.roundUp(Math.max(maximum, 1));
    }

    /** A region whose pages read as zero, or null if there is no room for it. */
    @Nullable
    Region reserve(long maximum, boolean is32Bit) {
        boolean isGuarded = is32Bit && hasGuards;
        synchronized (this) {
            if (isGuarded && !pool.isEmpty()) {
                return pool.pop();
            } else if (regions >= FEW_REGIONS && regions >= maxRegions()) {
                return null;
            }
            regions++;
        }
        long length = lengthFor(maximum, is32Bit);
        long start = system.reserve(length);
        if (start != VirtualMemory.NO_ADDRESS) {
            if (canReserve(isRoomy ? ADDRESSES_FOR_JVM_IF_ROOMY : ADDRESSES_FOR_JVM)) {
                return new Region(start, length, isGuarded ? start + GUARD_BEFORE : start);
            }
            system.release(start, length);
        }
        forgetRegion();
        return null;
    }

    /** Makes at least this many bytes of a region accessible, and says whether there was room. */
    boolean commit(Region region, long bytes) {
        long more = VirtualMemory.roundUp(bytes) - region.committed;
        if (more <= 0) {
            return true;
        }
        long end = region.base + region.committed;
        if (!system.commit(end, more)) {
            return false;
        }
        if (isProbeDue(more) && !leavesPagesForJvm()) {
            system.decommit(end, more);
            return false;
        }
        region.committed += more;
        return true;
    }

    synchronized boolean hasFewRegions() {
        return regions < FEW_REGIONS;
    }

    /** Takes back a region that nothing can access any more. */
    void recycle(Region region) {
        if (region.base != region.start && region.committed <= MAX_POOLED_COMMITMENT && erase(region)) {
            synchronized (this) {
                if (pool.size() < POOL_SIZE) {
                    pool.push(region);
                    return;
                }
            }
        }
        system.release(region.start, region.length);
        forgetRegion();
    }

    private boolean erase(Region region) {
        if (region.committed <= MAX_KEPT_PAGES) {
            RawMemory.fill(region.base, region.committed, (byte) 0);
            return true;
        } else if (system.discard(region.base, region.committed)) {
            return true;
        }
        long committed = region.committed;
        region.committed = 0;
        return system.decommit(region.base, committed);
    }

    private synchronized void forgetRegion() {
        regions--;
    }

    private synchronized boolean isProbeDue(long bytes) {
        committedSinceProbe += bytes;
        return committedSinceProbe >= BYTES_BETWEEN_PROBES;
    }

    /** Tries it, which heeds every kind of limit alike: {@code ulimit -d}, strict overcommit, and a paging file. */
    private boolean leavesPagesForJvm() {
        Runtime jvm = Runtime.getRuntime();
        long heapGrowth = Math.clamp(jvm.maxMemory() - jvm.totalMemory(), 0, HEAP_GROWTH_FOR_JVM);
        long length = VirtualMemory.roundUp(PAGES_FOR_JVM + heapGrowth);
        long probe = system.reserve(length);
        if (probe == VirtualMemory.NO_ADDRESS) {
            return false;
        }
        boolean hasRoom = system.commit(probe, length);
        system.release(probe, length);
        if (hasRoom) {
            synchronized (this) {
                committedSinceProbe = 0;
            }
        }
        return hasRoom;
    }

    private boolean canReserve(long length) {
        long probe = system.reserve(length);
        if (probe != VirtualMemory.NO_ADDRESS) {
            system.release(probe, length);
        }
        return probe != VirtualMemory.NO_ADDRESS;
    }

    /** Linux limits a process's mappings. A region takes two, and the JVM is left a quarter of all. */
    private long maxRegions() {
        if (maxRegions < 0) {
            try {
                String limit = Files.readAllLines(Path.of("/proc/sys/vm/max_map_count"))
                        .getFirst();
                maxRegions = Long.parseLong(limit.strip()) * 3 / 8;
            } catch (IOException | NumberFormatException noLimit) {
                maxRegions = Long.MAX_VALUE;
            }
        }
        return maxRegions;
    }
}
