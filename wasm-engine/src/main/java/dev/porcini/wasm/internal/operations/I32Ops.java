package dev.porcini.wasm.internal.operations;

import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;

/** The {@code i32} instructions that no JVM instruction matches. */
public final class I32Ops {
    private I32Ops() {}

    public static int divS(int a, int b) {
        if (b == 0) {
            throw Trap.of(TrapKind.DIVIDE_BY_ZERO);
        }
        if (b == -1 && a == Integer.MIN_VALUE) {
            throw Trap.of(TrapKind.INTEGER_OVERFLOW);
        }
        return a / b;
    }

    public static int divU(int a, int b) {
        if (b == 0) {
            throw Trap.of(TrapKind.DIVIDE_BY_ZERO);
        }
        return Integer.divideUnsigned(a, b);
    }

    public static int remS(int a, int b) {
        if (b == 0) {
            throw Trap.of(TrapKind.DIVIDE_BY_ZERO);
        }
        return a % b;
    }

    public static int remU(int a, int b) {
        if (b == 0) {
            throw Trap.of(TrapKind.DIVIDE_BY_ZERO);
        }
        return Integer.remainderUnsigned(a, b);
    }

    public static int truncF32S(float x) {
        if (!(x >= -0x1p31f && x < 0x1p31f)) {
            throw unrepresentable(x);
        }
        return (int) x;
    }

    public static int truncF32U(float x) {
        return truncF64U(x);
    }

    public static int truncF64S(double x) {
        if (!(x > -0x1p31 - 1 && x < 0x1p31)) {
            throw unrepresentable(x);
        }
        return (int) x;
    }

    public static int truncF64U(double x) {
        if (!(x > -1 && x < 0x1p32)) {
            throw unrepresentable(x);
        }
        return (int) (long) x;
    }

    public static int truncSatF32U(float x) {
        return truncSatF64U(x);
    }

    public static int truncSatF64U(double x) {
        return (int) Math.min(Math.max((long) x, 0), 0xFFFF_FFFFL);
    }

    /** The trap for a float whose truncation does not fit an integer type. */
    static Trap unrepresentable(double x) {
        return Trap.of(Double.isNaN(x) ? TrapKind.INVALID_CONVERSION : TrapKind.INTEGER_OVERFLOW);
    }
}
