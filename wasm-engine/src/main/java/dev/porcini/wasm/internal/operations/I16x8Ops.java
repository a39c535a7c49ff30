package dev.porcini.wasm.internal.operations;

import static dev.porcini.wasm.internal.operations.Lanes.EVEN_8;
import static dev.porcini.wasm.internal.operations.Lanes.ONES_16;
import static dev.porcini.wasm.internal.operations.Lanes.SIGNS_16;
import static dev.porcini.wasm.internal.operations.Lanes.SIGNS_8;

/** The {@code i16x8} instructions: four lanes to a half. */
public final class I16x8Ops {
    /** A multiplier that moves the top bit of every lane to the top of the word, in order. */
    private static final long GATHER_SIGNS = 0x0000_2000_4000_8001L;

    private I16x8Ops() {}

    public static long splat(int value) {
        return (value & 0xFFFFL) * ONES_16;
    }

    public static int extractLaneS(long half, int lane) {
        return (short) (half >>> (lane << 4));
    }

    public static int extractLaneU(long half, int lane) {
        return (int) (half >>> (lane << 4)) & 0xFFFF;
    }

    public static long replaceLane(long half, int value, int lane) {
        return (half & ~(0xFFFFL << (lane << 4))) | ((value & 0xFFFFL) << (lane << 4));
    }

    public static long eq(long a, long b) {
        return ~Lanes.nonZero(a ^ b, SIGNS_16, 15);
    }

    public static long ne(long a, long b) {
        return Lanes.nonZero(a ^ b, SIGNS_16, 15);
    }

    public static long ltS(long a, long b) {
        return Lanes.carries(a ^ ~SIGNS_16, b ^ SIGNS_16, SIGNS_16, 15);
    }

    public static long ltU(long a, long b) {
        return Lanes.carries(~a, b, SIGNS_16, 15);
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
        return Lanes.abs(a, SIGNS_16, 15);
    }

    public static long neg(long a) {
        return Lanes.sub(0, a, SIGNS_16);
    }

    public static int allTrue(long low, long high) {
        return ((((low - ONES_16) & ~low) | ((high - ONES_16) & ~high)) & SIGNS_16) == 0 ? 1 : 0;
    }

    public static int bitmask(long low, long high) {
        return (int) (((low & SIGNS_16) * GATHER_SIGNS) >>> 60)
                | ((int) (((high & SIGNS_16) * GATHER_SIGNS) >>> 60) << 4);
    }

    public static long shl(long a, int count) {
        return (a & (ONES_16 * (0xFFFF >>> (count & 15)))) << (count & 15);
    }

    public static long shrS(long a, int count) {
        return shrU(a, count) | Lanes.signFill(a, count & 15, SIGNS_16);
    }

    public static long shrU(long a, int count) {
        return (a >>> (count & 15)) & (ONES_16 * (0xFFFF >>> (count & 15)));
    }

    public static long add(long a, long b) {
        return Lanes.add(a, b, SIGNS_16);
    }

    public static long addSatS(long a, long b) {
        long sum = Lanes.add(a, b, SIGNS_16);
        return Lanes.saturate(sum, a, (a ^ sum) & (b ^ sum) & SIGNS_16, SIGNS_16, 15);
    }

    public static long addSatU(long a, long b) {
        return Lanes.add(a, b, SIGNS_16) | Lanes.carries(a, b, SIGNS_16, 15);
    }

    public static long sub(long a, long b) {
        return Lanes.sub(a, b, SIGNS_16);
    }

    public static long subSatS(long a, long b) {
        long difference = Lanes.sub(a, b, SIGNS_16);
        return Lanes.saturate(difference, a, (a ^ b) & (a ^ difference) & SIGNS_16, SIGNS_16, 15);
    }

    /** No lane of the maximum is less than that of {@code b}, so nothing borrows. */
    public static long subSatU(long a, long b) {
        return maxU(a, b) - b;
    }

    public static long minS(long a, long b) {
        return b ^ ((a ^ b) & ltS(a, b));
    }

    public static long minU(long a, long b) {
        return b ^ ((a ^ b) & ltU(a, b));
    }

    public static long maxS(long a, long b) {
        return a ^ ((a ^ b) & ltS(a, b));
    }

    public static long maxU(long a, long b) {
        return a ^ ((a ^ b) & ltU(a, b));
    }

    public static long avgrU(long a, long b) {
        return (a | b) - (((a ^ b) >>> 1) & ~SIGNS_16);
    }

    public static long mul(long a, long b) {
        return ((a * b) & 0xFFFF)
                | (((a >>> 16) * (b & 0xFFFF_0000L)) & 0xFFFF_0000L)
                | (((a >>> 32) * (b & 0xFFFF_0000_0000L)) & 0xFFFF_0000_0000L)
                | ((a >>> 48) * (b & 0xFFFF_0000_0000_0000L));
    }

    /** Only the one product that overflows gives {@code 0x8000}. */
    public static long q15mulrSatS(long a, long b) {
        long wrapped = relaxedQ15mulrS(a, b);
        return wrapped ^ eq(wrapped, SIGNS_16);
    }

    public static long extaddPairwiseI8x16S(long a) {
        return (extaddPairwiseI8x16U(a ^ SIGNS_8) + ONES_16 * 0x7F00) ^ SIGNS_16;
    }

    public static long extaddPairwiseI8x16U(long a) {
        return (a & EVEN_8) + ((a >>> 8) & EVEN_8);
    }

    public static long narrowI32x4SLow(long aLow, long aHigh, long bLow, long bHigh) {
        return narrowS(aLow) | (narrowS(aHigh) << 32);
    }

    public static long narrowI32x4SHigh(long aLow, long aHigh, long bLow, long bHigh) {
        return narrowS(bLow) | (narrowS(bHigh) << 32);
    }

    public static long narrowI32x4ULow(long aLow, long aHigh, long bLow, long bHigh) {
        return narrowU(aLow) | (narrowU(aHigh) << 32);
    }

    public static long narrowI32x4UHigh(long aLow, long aHigh, long bLow, long bHigh) {
        return narrowU(bLow) | (narrowU(bHigh) << 32);
    }

    public static long extendLowI8x16SLow(long low, long high) {
        return widenS(low);
    }

    public static long extendLowI8x16SHigh(long low, long high) {
        return widenS(low >>> 32);
    }

    public static long extendHighI8x16SLow(long low, long high) {
        return widenS(high);
    }

    public static long extendHighI8x16SHigh(long low, long high) {
        return widenS(high >>> 32);
    }

    public static long extendLowI8x16ULow(long low, long high) {
        return widenU(low);
    }

    public static long extendLowI8x16UHigh(long low, long high) {
        return widenU(low >>> 32);
    }

    public static long extendHighI8x16ULow(long low, long high) {
        return widenU(high);
    }

    public static long extendHighI8x16UHigh(long low, long high) {
        return widenU(high >>> 32);
    }

    public static long extmulLowI8x16SLow(long aLow, long aHigh, long bLow, long bHigh) {
        return mul(widenS(aLow), widenS(bLow));
    }

    public static long extmulLowI8x16SHigh(long aLow, long aHigh, long bLow, long bHigh) {
        return mul(widenS(aLow >>> 32), widenS(bLow >>> 32));
    }

    public static long extmulHighI8x16SLow(long aLow, long aHigh, long bLow, long bHigh) {
        return mul(widenS(aHigh), widenS(bHigh));
    }

    public static long extmulHighI8x16SHigh(long aLow, long aHigh, long bLow, long bHigh) {
        return mul(widenS(aHigh >>> 32), widenS(bHigh >>> 32));
    }

    public static long extmulLowI8x16ULow(long aLow, long aHigh, long bLow, long bHigh) {
        return mul(widenU(aLow), widenU(bLow));
    }

    public static long extmulLowI8x16UHigh(long aLow, long aHigh, long bLow, long bHigh) {
        return mul(widenU(aLow >>> 32), widenU(bLow >>> 32));
    }

    public static long extmulHighI8x16ULow(long aLow, long aHigh, long bLow, long bHigh) {
        return mul(widenU(aHigh), widenU(bHigh));
    }

    public static long extmulHighI8x16UHigh(long aLow, long aHigh, long bLow, long bHigh) {
        return mul(widenU(aHigh >>> 32), widenU(bHigh >>> 32));
    }

    public static long relaxedLaneselect(long a, long b, long mask) {
        return V128Ops.bitselect(a, b, mask);
    }

    /** Wraps on overflow. */
    public static long relaxedQ15mulrS(long a, long b) {
        return q15mulr(a, b)
                | (q15mulr(a >>> 16, b >>> 16) << 16)
                | (q15mulr(a >>> 32, b >>> 32) << 32)
                | (q15mulr(a >>> 48, b >>> 48) << 48);
    }

    /** Takes both operands as signed. */
    public static long relaxedDotI8x16I7x16S(long a, long b) {
        return addSatS(
                mul(signExtend(a & EVEN_8), signExtend(b & EVEN_8)),
                mul(signExtend((a >>> 8) & EVEN_8), signExtend((b >>> 8) & EVEN_8)));
    }

    private static long q15mulr(long a, long b) {
        return (((long) (short) a * (short) b + 0x4000) >> 15) & 0xFFFF;
    }

    private static long narrowS(long a) {
        return (Math.min(Math.max((int) a, Short.MIN_VALUE), Short.MAX_VALUE) & 0xFFFFL)
                | ((Math.min(Math.max((int) (a >> 32), Short.MIN_VALUE), Short.MAX_VALUE) & 0xFFFFL) << 16);
    }

    private static long narrowU(long a) {
        return Math.min(Math.max((int) a, 0), 0xFFFF) | ((long) Math.min(Math.max((int) (a >> 32), 0), 0xFFFF) << 16);
    }

    private static long widenS(long a) {
        return signExtend(widenU(a));
    }

    /** Gives each of the four low bytes a lane. */
    private static long widenU(long a) {
        long pairs = (a & 0xFFFF) | ((a & 0xFFFF_0000L) << 16);
        return (pairs | (pairs << 8)) & EVEN_8;
    }

    private static long signExtend(long evenBytes) {
        return evenBytes | ((evenBytes & (ONES_16 * 0x80)) * 0x1FE);
    }
}
