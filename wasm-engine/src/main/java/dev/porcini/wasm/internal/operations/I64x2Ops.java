package dev.porcini.wasm.internal.operations;

import static dev.porcini.wasm.internal.operations.Lanes.LOW_32;

/** The {@code i64x2} instructions: a half is a lane. */
public final class I64x2Ops {
    private I64x2Ops() {}

    public static long splat(long value) {
        return value;
    }

    public static long extractLane(long half, int lane) {
        return half;
    }

    public static long replaceLane(long half, long value, int lane) {
        return value;
    }

    public static long eq(long a, long b) {
        return a == b ? -1L : 0L;
    }

    public static long ne(long a, long b) {
        return a != b ? -1L : 0L;
    }

    public static long ltS(long a, long b) {
        return a < b ? -1L : 0L;
    }

    public static long gtS(long a, long b) {
        return a > b ? -1L : 0L;
    }

    public static long leS(long a, long b) {
        return a <= b ? -1L : 0L;
    }

    public static long geS(long a, long b) {
        return a >= b ? -1L : 0L;
    }

    public static long abs(long a) {
        return Math.abs(a);
    }

    public static long neg(long a) {
        return -a;
    }

    public static int allTrue(long low, long high) {
        return low != 0 && high != 0 ? 1 : 0;
    }

    public static int bitmask(long low, long high) {
        return (int) ((low >>> 63) | ((high >>> 62) & 2));
    }

    public static long shl(long a, int count) {
        return a << count;
    }

    public static long shrS(long a, int count) {
        return a >> count;
    }

    public static long shrU(long a, int count) {
        return a >>> count;
    }

    public static long add(long a, long b) {
        return a + b;
    }

    public static long sub(long a, long b) {
        return a - b;
    }

    public static long mul(long a, long b) {
        return a * b;
    }

    public static long extendLowI32x4SLow(long low, long high) {
        return (int) low;
    }

    public static long extendLowI32x4SHigh(long low, long high) {
        return low >> 32;
    }

    public static long extendHighI32x4SLow(long low, long high) {
        return (int) high;
    }

    public static long extendHighI32x4SHigh(long low, long high) {
        return high >> 32;
    }

    public static long extendLowI32x4ULow(long low, long high) {
        return low & LOW_32;
    }

    public static long extendLowI32x4UHigh(long low, long high) {
        return low >>> 32;
    }

    public static long extendHighI32x4ULow(long low, long high) {
        return high & LOW_32;
    }

    public static long extendHighI32x4UHigh(long low, long high) {
        return high >>> 32;
    }

    public static long extmulLowI32x4SLow(long aLow, long aHigh, long bLow, long bHigh) {
        return (long) (int) aLow * (int) bLow;
    }

    public static long extmulLowI32x4SHigh(long aLow, long aHigh, long bLow, long bHigh) {
        return (aLow >> 32) * (bLow >> 32);
    }

    public static long extmulHighI32x4SLow(long aLow, long aHigh, long bLow, long bHigh) {
        return (long) (int) aHigh * (int) bHigh;
    }

    public static long extmulHighI32x4SHigh(long aLow, long aHigh, long bLow, long bHigh) {
        return (aHigh >> 32) * (bHigh >> 32);
    }

    public static long extmulLowI32x4ULow(long aLow, long aHigh, long bLow, long bHigh) {
        return (aLow & LOW_32) * (bLow & LOW_32);
    }

    public static long extmulLowI32x4UHigh(long aLow, long aHigh, long bLow, long bHigh) {
        return (aLow >>> 32) * (bLow >>> 32);
    }

    public static long extmulHighI32x4ULow(long aLow, long aHigh, long bLow, long bHigh) {
        return (aHigh & LOW_32) * (bHigh & LOW_32);
    }

    public static long extmulHighI32x4UHigh(long aLow, long aHigh, long bLow, long bHigh) {
        return (aHigh >>> 32) * (bHigh >>> 32);
    }

    public static long relaxedLaneselect(long a, long b, long mask) {
        return V128Ops.bitselect(a, b, mask);
    }
}
