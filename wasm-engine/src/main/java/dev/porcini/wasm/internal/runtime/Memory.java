package dev.porcini.wasm.internal.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.porcini.wasm.internal.runtime.offheap.MemoryQuota;
import dev.porcini.wasm.internal.runtime.offheap.Occupancy;
import dev.porcini.wasm.internal.runtime.offheap.RawMemory;
import dev.porcini.wasm.internal.runtime.offheap.Reservation;
import dev.porcini.wasm.internal.runtime.trap.RangeChecks;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.types.MemoryType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.SizeRange;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A linear memory. It reserves address space for its maximum at once, so its address never changes, growth copies nothing
 * and a page takes RAM only when it is touched. Addresses and lengths are unsigned 64-bit numbers.
 */
public final class Memory extends WasmObject implements External {
    /** The smallest page that a system has. */
    public static final int SYSTEM_PAGE_BYTES = 4096;

    /** The address of the first byte. */
    public final long base;

    /** The size in bytes, for bounds checks. A stale value is safe, since the pages of every size stay accessible. */
    public long size;

    private final MemoryType type;
    private final Reservation reservation;
    private volatile Waiters waiters = new Waiters();

    /** The instances that keep a copy of {@link #size}. */
    private final List<WeakReference<Instance>> instances = new ArrayList<>();

    private int pruneAt = 8;
    private boolean isClosed;
    private @Nullable String shortage;

    /** Written after every copy of the size, so that a thread that has read it can use all of it. */
    private volatile long publishedSize;

    private volatile @Nullable Runnable growthListener;

    /** @throws ResourceException if the minimum is past a limit or does not fit */
    public Memory(MemoryType type, Limits limits, MemoryQuota quota) {
        this.type = type;
        ImplementationLimit limit =
                type.address() == NumType.I64 ? ImplementationLimit.MEMORY64_PAGES : ImplementationLimit.MEMORY32_PAGES;
        int shift = MemoryType.DEFAULT_PAGE_SIZE_LOG2 - type.pageSizeLog2();
        long allowed = limits.get(limit) << shift;
        if (type.address() == NumType.I32) {
            allowed = Math.min(allowed, 0xFFFF_FFFFL);
        }
        long minimum = type.size().minimum();
        if (Long.compareUnsigned(minimum, allowed) > 0) {
            throw new ResourceException(limits.exceeded(limit, ((minimum - 1) >>> shift) + 1));
        }
        size = minimum << type.pageSizeLog2();
        publishedSize = size;
        long maximum = type.size().maximumWithin(allowed) << type.pageSizeLog2();
        reservation = Reservation.of(size, maximum, type.address() == NumType.I32, quota);
        base = reservation.segment().address();
    }

    @Override
    public MemoryType externType() {
        return new MemoryType(
                type.address(), new SizeRange(pages(), type.size().maximum()), type.shared(), type.pageSizeLog2());
    }

    public boolean isShared() {
        return type.shared();
    }

    public long byteSize() {
        return publishedSize;
    }

    public long pages() {
        return publishedSize >>> type.pageSizeLog2();
    }

    /** The threads that wait on this memory. */
    public Waiters waiters() {
        return waiters;
    }

    /** Replaces the queues. No thread may be waiting. */
    public void setWaiters(Waiters value) {
        waiters = value;
    }

    /** The memory's present bytes. The view keeps the storage mapped, and stays valid when the memory grows. */
    public MemorySegment segment() {
        return reservation.segment().asSlice(0, publishedSize);
    }

    /** All the addresses that the memory can ever have. To access one past its size may crash the JVM. */
    public MemorySegment reservedSegment() {
        return reservation.segment();
    }

    /**
     * The bytes that the memory can grow to, up to a length. Those past its size are zero and must not be written.
     *
     * @throws ResourceException if the system cannot commit them
     */
    public synchronized MemorySegment futureSegment(long length) {
        long bytes = Math.min(length, reservation.segment().byteSize());
        if (!reservation.commit(bytes)) {
            throw new ResourceException("out of memory: the system cannot commit " + bytes + " bytes for a buffer");
        }
        return reservation.segment().asSlice(0, bytes);
    }

    /** What the last growth lacked, or null if it did not fail or was past the memory's own maximum. */
    public synchronized @Nullable String shortage() {
        return shortage;
    }

    /** Sets what runs, on the growing thread, after each successful {@link #grow}, even by no pages. */
    public void setGrowthListener(Runnable listener) {
        growthListener = listener;
    }

    /** Returns the old number of pages, or -1 with nothing changed. */
    @TruffleBoundary
    public long grow(long delta) {
        long old = resize(delta);
        Runnable listener = growthListener;
        if (old >= 0 && listener != null) {
            listener.run();
        }
        return old;
    }

    private synchronized long resize(long delta) {
        long old = pages();
        shortage = null;
        if (isClosed || delta < 0 || delta > (reservation.segment().byteSize() >>> type.pageSizeLog2()) - old) {
            return -1;
        } else if (delta > 0) {
            long bytes = (old + delta) << type.pageSizeLog2();
            shortage = reservation.grow(bytes);
            if (shortage != null) {
                return -1;
            }
            setSize(bytes);
        }
        return old;
    }

    /**
     * Empties the memory for good, ends the waits on it with a trap, and gives its pages back to the system now. Code that
     * is still running and views that were handed out do no harm.
     *
     * @param users counts every thread that can still access the memory, or is null if only the collector can tell
     */
    public void close(@Nullable Occupancy users) {
        synchronized (this) {
            if (isClosed) {
                return;
            }
            isClosed = true;
            setSize(0);
        }
        waiters.close();
        reservation.close(users);
    }

    private void setSize(long bytes) {
        size = bytes;
        // No iterator, since closing must work with the heap full.
        for (int i = 0; i < instances.size(); i++) {
            Instance instance = instances.get(i).get();
            if (instance != null) {
                instance.memorySize = bytes;
            }
        }
        publishedSize = bytes;
    }

    synchronized void attach(Instance instance) {
        if (instances.size() >= pruneAt) {
            instances.removeIf(reference -> reference.refersTo(null));
            pruneAt = 2 * instances.size() + 8;
        }
        instances.add(new WeakReference<>(instance));
        instance.memorySize = size;
    }

    /** Prepares for writes to every page of a range. It does nothing for one that is short or out of bounds. */
    public void expectWrites(long start, long end) {
        if (start >= 0 && start < end && end <= publishedSize && end - start > 2 * SYSTEM_PAGE_BYTES) {
            long first = start & -SYSTEM_PAGE_BYTES;
            reservation.populate(first, end - first);
        }
    }

    public void fill(long start, int value, long length) {
        try {
            RawMemory.fill(address(start, length), length, (byte) value);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    public void copy(long start, long sourceStart, long length, Memory source) {
        try {
            RawMemory.copy(source.address(sourceStart, length), address(start, length), length);
        } finally {
            Reference.reachabilityFence(this);
            Reference.reachabilityFence(source);
        }
    }

    @TruffleBoundary
    public void init(long start, int offset, int length, Instance instance, int segment) {
        long count = Integer.toUnsignedLong(length);
        long address = address(start, count);
        try {
            RawMemory.copyIn(instance.module().bytes(), instance.dataPosition(segment, offset, count), address, length);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    /** The machine address of an atomic access, which must be in bounds and aligned. */
    public long atomicAddress(long start, long offset, int width) {
        long effective = start + offset;
        RangeChecks.require(start, offset, Long.MAX_VALUE, TrapKind.MEMORY_OUT_OF_BOUNDS);
        if ((effective & (width - 1)) != 0) {
            throw Trap.of(TrapKind.UNALIGNED_ATOMIC);
        }
        RangeChecks.require(effective, width, publishedSize, TrapKind.MEMORY_OUT_OF_BOUNDS);
        return base + effective;
    }

    private long address(long start, long length) {
        RangeChecks.require(start, length, size, TrapKind.MEMORY_OUT_OF_BOUNDS);
        return base + start;
    }
}
