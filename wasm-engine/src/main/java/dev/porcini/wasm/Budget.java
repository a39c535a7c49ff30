package dev.porcini.wasm;

import dev.porcini.wasm.internal.runtime.stopping.Meter;

/**
 * The fuel and the allocation that guest code has left. A call that would overdraw either ends in a trap, and the next call
 * works once the budget is refilled. Use it between calls or from an import, on the thread that runs the code.
 *
 * <p>Each method throws {@link IllegalStateException} if the engine does not count what it asks for.
 *
 * @see WasmEngine.Builder#fuel
 * @see WasmEngine.Builder#allocation
 */
public final class Budget {
    private final Meter meter;

    Budget(Meter meter) {
        this.meter = meter;
    }

    /** The units of fuel that are left. */
    public long fuel() {
        return requireCounted(meter.fuel(), "fuel");
    }

    /** Replaces what is left of the fuel. */
    public void setFuel(long units) {
        requireCounted(meter.fuel(), "fuel");
        meter.setFuel(requireAmount(units));
    }

    /** The bytes that can still be allocated. */
    public long allocation() {
        return requireCounted(meter.allocation(), "allocation");
    }

    /** Replaces what is left of the allocation. */
    public void setAllocation(long bytes) {
        requireCounted(meter.allocation(), "allocation");
        meter.setAllocation(requireAmount(bytes));
    }

    static long requireAmount(long amount) {
        if (amount < 0) {
            throw new IllegalArgumentException("a budget cannot be negative, and " + amount + " is");
        }
        return amount;
    }

    private static long requireCounted(long amount, String setting) {
        if (amount == Meter.UNLIMITED) {
            throw new IllegalStateException(
                    "the engine counts no " + setting + ": call " + setting + "(...) on its builder");
        }
        return amount;
    }
}
