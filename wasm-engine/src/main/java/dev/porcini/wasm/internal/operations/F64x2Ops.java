package dev.porcini.wasm.internal.operations;

import static dev.porcini.wasm.internal.operations.Lanes.LOW_32;
import static java.lang.Double.doubleToLongBits;
import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;
import static java.lang.Float.intBitsToFloat;

/** The {@code f64x2} instructions: a half is a lane. */
public final class F64x2Ops {
    private F64x2Ops() {}

    public static long splat(double value) {
        return doubleToRawLongBits(value);
    }

    public static double extractLane(long half, int lane) {
        return longBitsToDouble(half);
    }

    public static long replaceLane(long half, double value, int lane) {
        return doubleToRawLongBits(value);
    }

    public static long eq(long a, long b) {
        return longBitsToDouble(a) == longBitsToDouble(b) ? -1L : 0L;
    }

    public static long ne(long a, long b) {
        return longBitsToDouble(a) != longBitsToDouble(b) ? -1L : 0L;
    }

    public static long lt(long a, long b) {
        return longBitsToDouble(a) < longBitsToDouble(b) ? -1L : 0L;
    }

    public static long gt(long a, long b) {
        return longBitsToDouble(a) > longBitsToDouble(b) ? -1L : 0L;
    }

    public static long le(long a, long b) {
        return longBitsToDouble(a) <= longBitsToDouble(b) ? -1L : 0L;
    }

    public static long ge(long a, long b) {
        return longBitsToDouble(a) >= longBitsToDouble(b) ? -1L : 0L;
    }

    public static long abs(long a) {
        return a & Long.MAX_VALUE;
    }

    public static long neg(long a) {
        return a ^ Long.MIN_VALUE;
    }

    public static long sqrt(long a) {
        return doubleToLongBits(Math.sqrt(longBitsToDouble(a)));
    }

    public static long ceil(long a) {
        return doubleToLongBits(Math.ceil(longBitsToDouble(a)));
    }

    public static long floor(long a) {
        return doubleToLongBits(Math.floor(longBitsToDouble(a)));
    }

    public static long nearest(long a) {
        return doubleToLongBits(Math.rint(longBitsToDouble(a)));
    }

    public static long trunc(long a) {
        return floor(a & Long.MAX_VALUE) | (a & Long.MIN_VALUE);
    }

    public static long add(long a, long b) {
        return doubleToLongBits(longBitsToDouble(a) + longBitsToDouble(b));
    }

    public static long sub(long a, long b) {
        return doubleToLongBits(longBitsToDouble(a) - longBitsToDouble(b));
    }

    public static long mul(long a, long b) {
        return doubleToLongBits(longBitsToDouble(a) * longBitsToDouble(b));
    }

    public static long div(long a, long b) {
        return doubleToLongBits(longBitsToDouble(a) / longBitsToDouble(b));
    }

    public static long min(long a, long b) {
        return doubleToLongBits(Math.min(longBitsToDouble(a), longBitsToDouble(b)));
    }

    public static long max(long a, long b) {
        return doubleToLongBits(Math.max(longBitsToDouble(a), longBitsToDouble(b)));
    }

    public static long pmin(long a, long b) {
        return longBitsToDouble(b) < longBitsToDouble(a) ? b : a;
    }

    public static long pmax(long a, long b) {
        return longBitsToDouble(a) < longBitsToDouble(b) ? b : a;
    }

    public static long convertLowI32x4SLow(long low, long high) {
        return doubleToRawLongBits((double) (int) low);
    }

    public static long convertLowI32x4SHigh(long low, long high) {
        return doubleToRawLongBits((double) (int) (low >> 32));
    }

    public static long convertLowI32x4ULow(long low, long high) {
        return doubleToRawLongBits((double) (low & LOW_32));
    }

    public static long convertLowI32x4UHigh(long low, long high) {
        return doubleToRawLongBits((double) (low >>> 32));
    }

    public static long promoteLowF32x4Low(long low, long high) {
        return doubleToLongBits(intBitsToFloat((int) low));
    }

    public static long promoteLowF32x4High(long low, long high) {
        return doubleToLongBits(intBitsToFloat((int) (low >>> 32)));
    }

    /** Rounds twice: {@link Math#fma} is very slow where the processor lacks it. */
    public static long relaxedMadd(long a, long b, long c) {
        return doubleToLongBits(longBitsToDouble(a) * longBitsToDouble(b) + longBitsToDouble(c));
    }

    public static long relaxedNmadd(long a, long b, long c) {
        return doubleToLongBits(longBitsToDouble(c) - longBitsToDouble(a) * longBitsToDouble(b));
    }

    public static long relaxedMin(long a, long b) {
        return min(a, b);
    }

    public static long relaxedMax(long a, long b) {
        return max(a, b);
    }
}
