package dev.porcini.wasm;

import dev.porcini.wasm.internal.runtime.offheap.Occupancy;
import org.jspecify.annotations.Nullable;

/**
 * What all the ways into one instance share. A closed instance's addresses are reused at once. That is safe only because each
 * way to run its code or touch its memory either counts as a visit in {@link #occupancy}, or calls {@link #lend} first.
 * What the host makes by itself has a lifetime that never ends.
 */
final class Lifetime {
    final Occupancy occupancy = new Occupancy();

    private volatile boolean hasEnded;
    private volatile boolean isReachedFromElsewhere;

    void requireOpen() {
        if (hasEnded) {
            throw new IllegalStateException("the instance is closed");
        }
    }

    /** Notes that code or a memory can be reached from now on in a way that is not counted. */
    void lend() {
        // Ending makes the same two steps in the other order, so one of them sees the other.
        isReachedFromElsewhere = true;
        requireOpen();
    }

    /** Returns what counts all the users that are left, or null if only the collector can tell. */
    @Nullable
    Occupancy end() {
        hasEnded = true;
        return isReachedFromElsewhere ? null : occupancy;
    }
}
