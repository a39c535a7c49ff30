package dev.porcini.wasm.internal.runtime.trap;

/**
 * The bounds check of every instruction that the runtime carries out: those on ranges of memories, tables, arrays and
 * segments, and the atomic ones. The essay of {@code compiler.bounds} covers it.
 */
public final class RangeChecks {
    private RangeChecks() {}

    /** Traps unless {@code count} items from {@code start} lie within {@code size}. A negative number counts as huge. */
    public static void require(long start, long count, long size, TrapKind kind) {
        if ((start | count) < 0 || start > size - count) {
            throw Trap.of(kind);
        }
    }
}
