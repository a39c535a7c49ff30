package dev.porcini.wasm.internal.operations;

import static dev.porcini.wasm.internal.operations.Lanes.HIGH_32;
import static dev.porcini.wasm.internal.operations.Lanes.LOW_32;
import static dev.porcini.wasm.internal.operations.Lanes.SIGNS_32;
import static java.lang.Double.longBitsToDouble;
import static java.lang.Float.floatToIntBits;
import static java.lang.Float.floatToRawIntBits;
import static java.lang.Float.intBitsToFloat;

/** The {@code f32x4} instructions: two lanes to a half. */
public final class F32x4Ops {
    private F32x4Ops() {}

    public static long splat(float value) {
        return I32x4Ops.splat(floatToRawIntBits(value));
    }

    public static float extractLane(long half, int lane) {
        return intBitsToFloat((int) (half >>> (lane << 5)));
    }

    public static long replaceLane(long half, float value, int lane) {
        return I32x4Ops.replaceLane(half, floatToRawIntBits(value), lane);
    }

    public static long eq(long a, long b) {
        return (intBitsToFloat((int) a) == intBitsToFloat((int) b) ? LOW_32 : 0)
                | (intBitsToFloat((int) (a >>> 32)) == intBitsToFloat((int) (b >>> 32)) ? HIGH_32 : 0);
    }

    public static long lt(long a, long b) {
        return (intBitsToFloat((int) a) < intBitsToFloat((int) b) ? LOW_32 : 0)
                | (intBitsToFloat((int) (a >>> 32)) < intBitsToFloat((int) (b >>> 32)) ? HIGH_32 : 0);
    }

    public static long le(long a, long b) {
        return (intBitsToFloat((int) a) <= intBitsToFloat((int) b) ? LOW_32 : 0)
                | (intBitsToFloat((int) (a >>> 32)) <= intBitsToFloat((int) (b >>> 32)) ? HIGH_32 : 0);
    }

    public static long ne(long a, long b) {
        return ~eq(a, b);
    }

    public static long gt(long a, long b) {
        return lt(b, a);
    }

    public static long ge(long a, long b) {
        return le(b, a);
    }

    public static long abs(long a) {
        return a & ~SIGNS_32;
    }

    public static long neg(long a) {
        return a ^ SIGNS_32;
    }

    public static long sqrt(long a) {
        return pack((float) Math.sqrt(intBitsToFloat((int) a)), (float) Math.sqrt(intBitsToFloat((int) (a >>> 32))));
    }

    public static long ceil(long a) {
        return pack((float) Math.ceil(intBitsToFloat((int) a)), (float) Math.ceil(intBitsToFloat((int) (a >>> 32))));
    }

    public static long floor(long a) {
        return pack((float) Math.floor(intBitsToFloat((int) a)), (float) Math.floor(intBitsToFloat((int) (a >>> 32))));
    }

    public static long nearest(long a) {
        return pack((float) Math.rint(intBitsToFloat((int) a)), (float) Math.rint(intBitsToFloat((int) (a >>> 32))));
    }

    public static long trunc(long a) {
        return floor(a & ~SIGNS_32) | (a & SIGNS_32);
    }

    public static long add(long a, long b) {
        return pack(
                intBitsToFloat((int) a) + intBitsToFloat((int) b),
                intBitsToFloat((int) (a >>> 32)) + intBitsToFloat((int) (b >>> 32)));
    }

    public static long sub(long a, long b) {
        return pack(
                intBitsToFloat((int) a) - intBitsToFloat((int) b),
                intBitsToFloat((int) (a >>> 32)) - intBitsToFloat((int) (b >>> 32)));
    }

    public static long mul(long a, long b) {
        return pack(
                intBitsToFloat((int) a) * intBitsToFloat((int) b),
                intBitsToFloat((int) (a >>> 32)) * intBitsToFloat((int) (b >>> 32)));
    }

    public static long div(long a, long b) {
        return pack(
                intBitsToFloat((int) a) / intBitsToFloat((int) b),
                intBitsToFloat((int) (a >>> 32)) / intBitsToFloat((int) (b >>> 32)));
    }

    public static long min(long a, long b) {
        return pack(
                Math.min(intBitsToFloat((int) a), intBitsToFloat((int) b)),
                Math.min(intBitsToFloat((int) (a >>> 32)), intBitsToFloat((int) (b >>> 32))));
    }

    public static long max(long a, long b) {
        return pack(
                Math.max(intBitsToFloat((int) a), intBitsToFloat((int) b)),
                Math.max(intBitsToFloat((int) (a >>> 32)), intBitsToFloat((int) (b >>> 32))));
    }

    public static long pmin(long a, long b) {
        return a ^ ((a ^ b) & lt(b, a));
    }

    public static long pmax(long a, long b) {
        return a ^ ((a ^ b) & lt(a, b));
    }

    public static long convertI32x4S(long a) {
        return pack((float) (int) a, (float) (int) (a >> 32));
    }

    public static long convertI32x4U(long a) {
        return pack((float) (a & LOW_32), (float) (a >>> 32));
    }

    public static long demoteF64x2ZeroLow(long low, long high) {
        return pack((float) longBitsToDouble(low), (float) longBitsToDouble(high));
    }

    public static long demoteF64x2ZeroHigh(long low, long high) {
        return 0;
    }

    /** Rounds twice: {@link Math#fma} is very slow where the processor lacks it. */
    public static long relaxedMadd(long a, long b, long c) {
        return pack(
                intBitsToFloat((int) a) * intBitsToFloat((int) b) + intBitsToFloat((int) c),
                intBitsToFloat((int) (a >>> 32)) * intBitsToFloat((int) (b >>> 32)) + intBitsToFloat((int) (c >>> 32)));
    }

    public static long relaxedNmadd(long a, long b, long c) {
        return relaxedMadd(a ^ SIGNS_32, b, c);
    }

    public static long relaxedMin(long a, long b) {
        return min(a, b);
    }

    public static long relaxedMax(long a, long b) {
        return max(a, b);
    }

    /** Packs two results of arithmetic, with any NaN made canonical. */
    private static long pack(float first, float second) {
        return (floatToIntBits(first) & LOW_32) | ((long) floatToIntBits(second) << 32);
    }
}
