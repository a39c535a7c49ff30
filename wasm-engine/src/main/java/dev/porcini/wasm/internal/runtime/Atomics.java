package dev.porcini.wasm.internal.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.porcini.wasm.internal.runtime.offheap.RawMemory;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;

/**
 * The atomic instructions, on machine addresses that {@link Memory#atomicAddress} has checked. A value is zero-extended
 * from {@code width} bytes. Widths and operators are constants at each call, so the JIT folds the choices away.
 */
public final class Atomics {
    public static final int ADD = 0;
    public static final int SUBTRACT = 1;
    public static final int AND = 2;
    public static final int OR = 3;
    public static final int XOR = 4;
    public static final int EXCHANGE = 5;

    private Atomics() {}

    public static long load(long address, int width) {
        if (width == Long.BYTES) {
            return RawMemory.getLongVolatile(address);
        }
        return (RawMemory.getIntVolatile(address & -4) >>> shift(address)) & mask(width);
    }

    /** Returns the old value. A store is an exchange whose result is dropped. */
    public static long modify(long address, long operand, int width, int operator) {
        long old;
        do {
            old = load(address, width);
        } while (!replace(address, old, apply(operator, old, operand), width));
        return old;
    }

    public static long compareExchange(long address, long expected, long replacement, int width) {
        long old;
        do {
            old = load(address, width);
        } while (old == (expected & mask(width)) && !replace(address, old, replacement, width));
        return old;
    }

    /** Returns 0 when woken, 1 if the value differs, and 2 after the timeout, which is endless if negative. */
    @TruffleBoundary
    public static int await(long address, long expected, long nanoseconds, int width, Memory memory) {
        if (!memory.isShared()) {
            throw Trap.of(TrapKind.UNSHARED_WAIT);
        }
        return memory.waiters()
                .await(address - memory.base, () -> load(address, width) == (expected & mask(width)), nanoseconds);
    }

    @TruffleBoundary
    public static int wake(long address, int count, Memory memory) {
        return memory.waiters().wake(address - memory.base, Integer.toUnsignedLong(count));
    }

    private static long apply(int operator, long old, long operand) {
        return switch (operator) {
            case ADD -> old + operand;
            case SUBTRACT -> old - operand;
            case AND -> old & operand;
            case OR -> old | operand;
            case XOR -> old ^ operand;
            default -> operand;
        };
    }

    /** One attempt. Narrow values are swapped within their word, so a neighbour's change can also make it fail. */
    private static boolean replace(long address, long old, long value, int width) {
        if (width == Long.BYTES) {
            return RawMemory.compareAndSetLong(address, old, value);
        }
        int shift = shift(address);
        int bits = (int) mask(width) << shift;
        int others = width == Integer.BYTES ? 0 : RawMemory.getIntVolatile(address & -4) & ~bits;
        return RawMemory.compareAndSetInt(
                address & -4, others | ((int) old << shift), others | (((int) value << shift) & bits));
    }

    private static int shift(long address) {
        return (int) (address & 3) * Byte.SIZE;
    }

    private static long mask(int width) {
        return -1L >>> (Long.SIZE - width * Byte.SIZE);
    }
}
