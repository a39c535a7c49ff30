package dev.porcini.wasm.internal.runtime.stopping;

import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;

/**
 * What one or more instances may still spend. Nothing else depends on these numbers, so threads that share a meter need
 * no lock: they can only miss each other's charges.
 */
public final class Meter {
    /** A budget that is not counted. */
    public static final long UNLIMITED = -1;

    /** What an object is charged besides its fields or elements. */
    public static final int OBJECT_BYTES = 16;

    private long fuel;
    private long allocation;

    public Meter(long fuel, long allocation) {
        this.fuel = fuel;
        this.allocation = allocation;
    }

    public long fuel() {
        return fuel;
    }

    public void setFuel(long units) {
        fuel = units;
    }

    public long allocation() {
        return allocation;
    }

    public void setAllocation(long bytes) {
        allocation = bytes;
    }

    /** Charges a call, or a round of a loop. */
    public void burn() {
        long left = fuel;
        if (left <= 0) {
            throw Trap.of(TrapKind.OUT_OF_FUEL);
        }
        fuel = left - 1;
    }

    /** Charges an object that is about to be made. */
    public void allocate(long bytes) {
        long left = allocation;
        if (bytes > left) {
            throw Trap.of(TrapKind.ALLOCATION_BUDGET);
        }
        allocation = left - bytes;
    }
}
