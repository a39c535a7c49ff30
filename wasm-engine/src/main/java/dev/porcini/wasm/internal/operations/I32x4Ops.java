package dev.porcini.wasm.internal.operations;

import static dev.porcini.wasm.internal.operations.Lanes.EVEN_16;
import static dev.porcini.wasm.internal.operations.Lanes.HIGH_32;
import static dev.porcini.wasm.internal.operations.Lanes.LOW_32;
import static dev.porcini.wasm.internal.operations.Lanes.ONES_32;
import static dev.porcini.wasm.internal.operations.Lanes.SIGNS_16;
import static dev.porcini.wasm.internal.operations.Lanes.SIGNS_32;
import static java.lang.Double.longBitsToDouble;
import static java.lang.Float.intBitsToFloat;

/** The {@code i32x4} instructions: two lanes to a half. */
public final class I32x4Ops {
    private I32x4Ops() {}

    public static long splat(int value) {
        return (value & LOW_32) | ((long) value << 32);
    }

    public static int extractLane(long half, int lane) {
        return (int) (half >>> (lane << 5));
    }

    public static long replaceLane(long half, int value, int lane) {
        return (half & (HIGH_32 >>> (lane << 5))) | ((value & LOW_32) << (lane << 5));
    }

    public static long eq(long a, long b) {
        return ((((a ^ b) & LOW_32) - 1) >>> 32) | ((((a ^ b) >>> 32) - 1) & HIGH_32);
    }

    public static long ne(long a, long b) {
        return ~eq(a, b);
    }

    /** The upper 32 bits of a lane's exact difference are the mask. */
    public static long ltS(long a, long b) {
        return (((long) (int) a - (int) b) >>> 32) | (((a >> 32) - (b >> 32)) & HIGH_32);
    }

    public static long ltU(long a, long b) {
        return (((a & LOW_32) - (b & LOW_32)) >>> 32) | (((a >>> 32) - (b >>> 32)) & HIGH_32);
    }

    public static long gtS(long a, long b) {
        return ltS(b, a);
    }

    public static long gtU(long a, long b) {
        return ltU(b, a);
    }

    public static long leS(long a, long b) {
        return ~ltS(b, a);
    }

    public static long leU(long a, long b) {
        return ~ltU(b, a);
    }

    public static long geS(long a, long b) {
        return ~ltS(a, b);
    }

    public static long geU(long a, long b) {
        return ~ltU(a, b);
    }

    public static long abs(long a) {
        return Lanes.abs(a, SIGNS_32, 31);
    }

    public static long neg(long a) {
        return (-a & LOW_32) | -(a & HIGH_32);
    }

    public static int allTrue(long low, long high) {
        return (eq(low, 0) | eq(high, 0)) == 0 ? 1 : 0;
    }

    public static int bitmask(long low, long high) {
        return (int) (((low >>> 31) & 1) | ((low >>> 62) & 2) | ((high >>> 29) & 4) | ((high >>> 60) & 8));
    }

    public static long shl(long a, int count) {
        return (((int) a << count) & LOW_32) | ((a & HIGH_32) << (count & 31));
    }

    public static long shrS(long a, int count) {
        return (((int) a >> count) & LOW_32) | ((a >> (count & 31)) & HIGH_32);
    }

    public static long shrU(long a, int count) {
        return ((a & LOW_32) >>> (count & 31)) | ((a >>> (count & 31)) & HIGH_32);
    }

    /** Adds the whole halves, and takes back the carry between the lanes. */
    public static long add(long a, long b) {
        long sum = a + b;
        return sum - ((a ^ b ^ sum) & (1L << 32));
    }

    public static long sub(long a, long b) {
        long difference = a - b;
        return difference + ((a ^ b ^ difference) & (1L << 32));
    }

    public static long mul(long a, long b) {
        return ((a * b) & LOW_32) | ((a >>> 32) * (b & HIGH_32));
    }

    public static long minS(long a, long b) {
        return pack(Math.min((int) a, (int) b), Math.min((int) (a >> 32), (int) (b >> 32)));
    }

    public static long minU(long a, long b) {
        return minS(a ^ SIGNS_32, b ^ SIGNS_32) ^ SIGNS_32;
    }

    public static long maxS(long a, long b) {
        return pack(Math.max((int) a, (int) b), Math.max((int) (a >> 32), (int) (b >> 32)));
    }

    public static long maxU(long a, long b) {
        return maxS(a ^ SIGNS_32, b ^ SIGNS_32) ^ SIGNS_32;
    }

    public static long dotI16x8S(long a, long b) {
        return pack(
                (short) a * (short) b + ((int) a >> 16) * ((int) b >> 16),
                (short) (a >> 32) * (short) (b >> 32) + (int) (a >> 48) * (int) (b >> 48));
    }

    public static long extaddPairwiseI16x8S(long a) {
        return (extaddPairwiseI16x8U(a ^ SIGNS_16) + ONES_32 * 0x7FFF_0000) ^ SIGNS_32;
    }

    public static long extaddPairwiseI16x8U(long a) {
        return (a & EVEN_16) + ((a >>> 16) & EVEN_16);
    }

    public static long extendLowI16x8SLow(long low, long high) {
        return widenS((int) low);
    }

    public static long extendLowI16x8SHigh(long low, long high) {
        return widenS((int) (low >>> 32));
    }

    public static long extendHighI16x8SLow(long low, long high) {
        return widenS((int) high);
    }

    public static long extendHighI16x8SHigh(long low, long high) {
        return widenS((int) (high >>> 32));
    }

    public static long extendLowI16x8ULow(long low, long high) {
        return widenU((int) low);
    }

    public static long extendLowI16x8UHigh(long low, long high) {
        return widenU((int) (low >>> 32));
    }

    public static long extendHighI16x8ULow(long low, long high) {
        return widenU((int) high);
    }

    public static long extendHighI16x8UHigh(long low, long high) {
        return widenU((int) (high >>> 32));
    }

    public static long extmulLowI16x8SLow(long aLow, long aHigh, long bLow, long bHigh) {
        return extmulS((int) aLow, (int) bLow);
    }

    public static long extmulLowI16x8SHigh(long aLow, long aHigh, long bLow, long bHigh) {
        return extmulS((int) (aLow >>> 32), (int) (bLow >>> 32));
    }

    public static long extmulHighI16x8SLow(long aLow, long aHigh, long bLow, long bHigh) {
        return extmulS((int) aHigh, (int) bHigh);
    }

    public static long extmulHighI16x8SHigh(long aLow, long aHigh, long bLow, long bHigh) {
        return extmulS((int) (aHigh >>> 32), (int) (bHigh >>> 32));
    }

    public static long extmulLowI16x8ULow(long aLow, long aHigh, long bLow, long bHigh) {
        return extmulU((int) aLow, (int) bLow);
    }

    public static long extmulLowI16x8UHigh(long aLow, long aHigh, long bLow, long bHigh) {
        return extmulU((int) (aLow >>> 32), (int) (bLow >>> 32));
    }

    public static long extmulHighI16x8ULow(long aLow, long aHigh, long bLow, long bHigh) {
        return extmulU((int) aHigh, (int) bHigh);
    }

    public static long extmulHighI16x8UHigh(long aLow, long aHigh, long bLow, long bHigh) {
        return extmulU((int) (aHigh >>> 32), (int) (bHigh >>> 32));
    }

    public static long truncSatF32x4S(long a) {
        return pack((int) intBitsToFloat((int) a), (int) intBitsToFloat((int) (a >>> 32)));
    }

    public static long truncSatF32x4U(long a) {
        return pack(
                I32Ops.truncSatF64U(intBitsToFloat((int) a)), I32Ops.truncSatF64U(intBitsToFloat((int) (a >>> 32))));
    }

    public static long truncSatF64x2SZeroLow(long low, long high) {
        return pack((int) longBitsToDouble(low), (int) longBitsToDouble(high));
    }

    public static long truncSatF64x2SZeroHigh(long low, long high) {
        return 0;
    }

    public static long truncSatF64x2UZeroLow(long low, long high) {
        return pack(I32Ops.truncSatF64U(longBitsToDouble(low)), I32Ops.truncSatF64U(longBitsToDouble(high)));
    }

    public static long truncSatF64x2UZeroHigh(long low, long high) {
        return 0;
    }

    public static long relaxedTruncF32x4S(long a) {
        return truncSatF32x4S(a);
    }

    public static long relaxedTruncF32x4U(long a) {
        return truncSatF32x4U(a);
    }

    public static long relaxedTruncF64x2SZeroLow(long low, long high) {
        return truncSatF64x2SZeroLow(low, high);
    }

    public static long relaxedTruncF64x2SZeroHigh(long low, long high) {
        return 0;
    }

    public static long relaxedTruncF64x2UZeroLow(long low, long high) {
        return truncSatF64x2UZeroLow(low, high);
    }

    public static long relaxedTruncF64x2UZeroHigh(long low, long high) {
        return 0;
    }

    public static long relaxedLaneselect(long a, long b, long mask) {
        return V128Ops.bitselect(a, b, mask);
    }

    public static long relaxedDotI8x16I7x16AddS(long a, long b, long c) {
        return add(extaddPairwiseI16x8S(I16x8Ops.relaxedDotI8x16I7x16S(a, b)), c);
    }

    private static long pack(int first, int second) {
        return (first & LOW_32) | ((long) second << 32);
    }

    private static long widenS(int pair) {
        return ((short) pair & LOW_32) | ((long) (pair >> 16) << 32);
    }

    private static long widenU(int pair) {
        return (pair & 0xFFFFL) | ((long) (pair >>> 16) << 32);
    }

    private static long extmulS(int a, int b) {
        return pack((short) a * (short) b, (a >> 16) * (b >> 16));
    }

    private static long extmulU(int a, int b) {
        return pack((char) a * (char) b, (a >>> 16) * (b >>> 16));
    }
}
