package dev.porcini.wasm.internal.runtime.offheap;

import java.lang.foreign.MemorySegment;
import java.lang.ref.PhantomReference;
import org.jspecify.annotations.Nullable;

/** All that one memory has been given, and must give back. It outlives the memory, and does not keep it alive. */
final class Lease extends PhantomReference<MemorySegment.Scope> implements Runnable {
    private final MemoryQuota quota;

    /** Null for a {@link FileMapping}, and once the lease has ended. */
    private @Nullable Region region;

    private long bytes;
    private boolean hasEnded;

    /** Given once the memory is closed, if it may end when that is vacant. */
    volatile @Nullable Occupancy lastUsers;

    /** @param scope what every view of the memory holds */
    Lease(MemorySegment.Scope scope, @Nullable Region region, MemoryQuota quota) {
        super(scope, null);
        this.region = region;
        this.quota = quota;
    }

    synchronized long bytes() {
        return bytes;
    }

    /** Raises the memory's size, or else changes nothing and says why. */
    synchronized @Nullable Shortage grow(long size) {
        long more = size - bytes;
        Shortage shortage = quota.charge(more, bytes);
        if (shortage == null && !commit(size)) {
            quota.refund(more);
            shortage = new Shortage("out of memory: the system cannot commit " + size + " bytes for a memory", true);
        }
        if (shortage == null) {
            bytes = size;
        }
        return shortage;
    }

    synchronized boolean commit(long size) {
        return region == null || AddressSpace.PROCESS == null || AddressSpace.PROCESS.commit(region, size);
    }

    /** Gives back the RAM and the quota. The pages stay accessible, for code that is still running. */
    synchronized void discard() {
        refund();
        if (region != null && AddressSpace.PROCESS != null && region.committed > 0) {
            AddressSpace.PROCESS.system.discard(region.base, region.committed);
        }
    }

    /** Ends the lease. Nothing may access the memory from now on. */
    @Override
    public synchronized void run() {
        if (!hasEnded) {
            hasEnded = true;
            refund();
            Region ended = region;
            region = null;
            if (ended != null && AddressSpace.PROCESS != null) {
                AddressSpace.PROCESS.recycle(ended);
            }
            Reclaimer.forget(this);
        }
    }

    synchronized boolean hasEnded() {
        return hasEnded;
    }

    private void refund() {
        quota.refund(bytes);
        Reclaimer.noteShrinking(bytes);
        bytes = 0;
    }
}
