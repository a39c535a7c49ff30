package dev.porcini.wasm.internal.operations;

import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;

/** The {@code i64} instructions that no JVM instruction matches. */
public final class I64Ops {
    private I64Ops() {}

    public static long divS(long a, long b) {
        if (b == 0) {
            throw Trap.of(TrapKind.DIVIDE_BY_ZERO);
        }
        if (b == -1 && a == Long.MIN_VALUE) {
            throw Trap.of(TrapKind.INTEGER_OVERFLOW);
        }
        return a / b;
    }

    public static long divU(long a, long b) {
        if (b == 0) {
            throw Trap.of(TrapKind.DIVIDE_BY_ZERO);
        }
        return Long.divideUnsigned(a, b);
    }

    public static long remS(long a, long b) {
        if (b == 0) {
            throw Trap.of(TrapKind.DIVIDE_BY_ZERO);
        }
        return a % b;
    }

    public static long remU(long a, long b) {
        if (b == 0) {
            throw Trap.of(TrapKind.DIVIDE_BY_ZERO);
        }
        return Long.remainderUnsigned(a, b);
    }

    public static long truncF32S(float x) {
        return truncF64S(x);
    }

    public static long truncF32U(float x) {
        return truncF64U(x);
    }

    public static long truncF64S(double x) {
        if (!(x >= -0x1p63 && x < 0x1p63)) {
            throw I32Ops.unrepresentable(x);
        }
        return (long) x;
    }

    public static long truncF64U(double x) {
        if (!(x > -1 && x < 0x1p64)) {
            throw I32Ops.unrepresentable(x);
        }
        return truncSatF64U(x);
    }

    public static long truncSatF32U(float x) {
        return truncSatF64U(x);
    }

    public static long truncSatF64U(double x) {
        return x >= 0x1p63 ? (long) (x - 0x1p63) ^ Long.MIN_VALUE : Math.max((long) x, 0);
    }

    public static long add128Low(long aLow, long aHigh, long bLow, long bHigh) {
        return aLow + bLow;
    }

    public static long add128High(long aLow, long aHigh, long bLow, long bHigh) {
        return aHigh + bHigh + (((aLow & bLow) | ((aLow | bLow) & ~(aLow + bLow))) >>> 63);
    }

    public static long sub128Low(long aLow, long aHigh, long bLow, long bHigh) {
        return aLow - bLow;
    }

    public static long sub128High(long aLow, long aHigh, long bLow, long bHigh) {
        return aHigh - bHigh - (((~aLow & bLow) | ((~aLow | bLow) & (aLow - bLow))) >>> 63);
    }

    public static long mulWideSLow(long a, long b) {
        return a * b;
    }

    public static long mulWideSHigh(long a, long b) {
        return Math.multiplyHigh(a, b);
    }

    public static long mulWideULow(long a, long b) {
        return a * b;
    }

    public static long mulWideUHigh(long a, long b) {
        return Math.unsignedMultiplyHigh(a, b);
    }
}
