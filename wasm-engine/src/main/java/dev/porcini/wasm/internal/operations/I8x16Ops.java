package dev.porcini.wasm.internal.operations;

import static dev.porcini.wasm.internal.operations.Lanes.EVEN_16;
import static dev.porcini.wasm.internal.operations.Lanes.EVEN_8;
import static dev.porcini.wasm.internal.operations.Lanes.LOW_32;
import static dev.porcini.wasm.internal.operations.Lanes.ONES_16;
import static dev.porcini.wasm.internal.operations.Lanes.ONES_8;
import static dev.porcini.wasm.internal.operations.Lanes.SIGNS_16;
import static dev.porcini.wasm.internal.operations.Lanes.SIGNS_8;

/** The {@code i8x16} instructions: eight lanes to a half. */
public final class I8x16Ops {
    /** A multiplier that moves the top bit of every lane to the top of the word, in order. */
    private static final long GATHER_SIGNS = 0x0002_0408_1020_4081L;

    private I8x16Ops() {}

    public static long splat(int value) {
        return (value & 0xFFL) * ONES_8;
    }

    public static int extractLaneS(long half, int lane) {
        return (byte) (half >>> (lane << 3));
    }

    public static int extractLaneU(long half, int lane) {
        return (int) (half >>> (lane << 3)) & 0xFF;
    }

    public static long replaceLane(long half, int value, int lane) {
        return (half & ~(0xFFL << (lane << 3))) | ((value & 0xFFL) << (lane << 3));
    }

    public static long eq(long a, long b) {
        return ~Lanes.nonZero(a ^ b, SIGNS_8, 7);
    }

    public static long ne(long a, long b) {
        return Lanes.nonZero(a ^ b, SIGNS_8, 7);
    }

    public static long ltS(long a, long b) {
        return Lanes.carries(a ^ ~SIGNS_8, b ^ SIGNS_8, SIGNS_8, 7);
    }

    public static long ltU(long a, long b) {
        return Lanes.carries(~a, b, SIGNS_8, 7);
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
        return Lanes.abs(a, SIGNS_8, 7);
    }

    public static long neg(long a) {
        return Lanes.sub(0, a, SIGNS_8);
    }

    public static int allTrue(long low, long high) {
        return ((((low - ONES_8) & ~low) | ((high - ONES_8) & ~high)) & SIGNS_8) == 0 ? 1 : 0;
    }

    public static int bitmask(long low, long high) {
        return (int) (((low & SIGNS_8) * GATHER_SIGNS) >>> 56)
                | ((int) (((high & SIGNS_8) * GATHER_SIGNS) >>> 56) << 8);
    }

    public static long shl(long a, int count) {
        return (a & (ONES_8 * (0xFF >>> (count & 7)))) << (count & 7);
    }

    public static long shrS(long a, int count) {
        return shrU(a, count) | Lanes.signFill(a, count & 7, SIGNS_8);
    }

    public static long shrU(long a, int count) {
        return (a >>> (count & 7)) & (ONES_8 * (0xFF >>> (count & 7)));
    }

    public static long add(long a, long b) {
        return Lanes.add(a, b, SIGNS_8);
    }

    public static long addSatS(long a, long b) {
        long sum = Lanes.add(a, b, SIGNS_8);
        return Lanes.saturate(sum, a, (a ^ sum) & (b ^ sum) & SIGNS_8, SIGNS_8, 7);
    }

    public static long addSatU(long a, long b) {
        return Lanes.add(a, b, SIGNS_8) | Lanes.carries(a, b, SIGNS_8, 7);
    }

    public static long sub(long a, long b) {
        return Lanes.sub(a, b, SIGNS_8);
    }

    public static long subSatS(long a, long b) {
        long difference = Lanes.sub(a, b, SIGNS_8);
        return Lanes.saturate(difference, a, (a ^ b) & (a ^ difference) & SIGNS_8, SIGNS_8, 7);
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
        return (a | b) - (((a ^ b) >>> 1) & ~SIGNS_8);
    }

    public static long popcnt(long a) {
        long pairs = a - ((a >>> 1) & (ONES_8 * 0x55));
        long nibbles = (pairs & (ONES_8 * 0x33)) + ((pairs >>> 2) & (ONES_8 * 0x33));
        return (nibbles + (nibbles >>> 4)) & (ONES_8 * 0x0F);
    }

    public static long narrowI16x8SLow(long aLow, long aHigh, long bLow, long bHigh) {
        return narrowS(aLow) | (narrowS(aHigh) << 32);
    }

    public static long narrowI16x8SHigh(long aLow, long aHigh, long bLow, long bHigh) {
        return narrowS(bLow) | (narrowS(bHigh) << 32);
    }

    public static long narrowI16x8ULow(long aLow, long aHigh, long bLow, long bHigh) {
        return narrowU(aLow) | (narrowU(aHigh) << 32);
    }

    public static long narrowI16x8UHigh(long aLow, long aHigh, long bLow, long bHigh) {
        return narrowU(bLow) | (narrowU(bHigh) << 32);
    }

    public static long swizzleLow(long low, long high, long indicesLow, long indicesHigh) {
        return swizzleHalf(low, high, indicesLow);
    }

    public static long swizzleHigh(long low, long high, long indicesLow, long indicesHigh) {
        return swizzleHalf(low, high, indicesHigh);
    }

    public static long relaxedSwizzleLow(long low, long high, long indicesLow, long indicesHigh) {
        return swizzleHalf(low, high, indicesLow);
    }

    public static long relaxedSwizzleHigh(long low, long high, long indicesLow, long indicesHigh) {
        return swizzleHalf(low, high, indicesHigh);
    }

    public static long relaxedLaneselect(long a, long b, long mask) {
        return V128Ops.bitselect(a, b, mask);
    }

    private static long swizzleHalf(long low, long high, long indices) {
        return lookUp(low, high, indices) & ~Lanes.nonZero(indices & (ONES_8 * 0xF0), SIGNS_8, 7);
    }

    /** The eight lanes of a vector that the low four bits of each index name. */
    private static long lookUp(long low, long high, long indices) {
        long offsets = (indices & (ONES_8 * 0x0F)) << 3;
        long toHigh = low ^ high;
        return byteAt(low, toHigh, offsets)
                | (byteAt(low, toHigh, offsets >>> 8) << 8)
                | (byteAt(low, toHigh, offsets >>> 16) << 16)
                | (byteAt(low, toHigh, offsets >>> 24) << 24)
                | (byteAt(low, toHigh, offsets >>> 32) << 32)
                | (byteAt(low, toHigh, offsets >>> 40) << 40)
                | (byteAt(low, toHigh, offsets >>> 48) << 48)
                | (byteAt(low, toHigh, offsets >>> 56) << 56);
    }

    /** Bit 6 of the offset picks the half without a branch, and the shift reads only the bits below it. */
    private static long byteAt(long low, long toHigh, long offset) {
        return ((low ^ (toHigh & ((offset << 57) >> 63))) >>> (int) offset) & 0xFF;
    }

    /** A 16-bit lane fits a signed byte when each of its upper eight bits equals the one below it. */
    private static long narrowS(long a) {
        long outside = ((((a ^ (a << 1)) & ~EVEN_8) >>> 1) + ONES_16 * 0x7F80) & SIGNS_16;
        long bound = ONES_16 * 0x7F + ((a >>> 15) & ONES_16);
        return packEven((a ^ ((a ^ bound) & ((outside >>> 7) - (outside >>> 15)))) & EVEN_8);
    }

    private static long narrowU(long a) {
        long above = ((a & (ONES_16 * 0x7F00)) + ONES_16 * 0x7F00) & SIGNS_16;
        long natural = ~a & SIGNS_16;
        return packEven((a | ((above >>> 7) - (above >>> 15))) & ((natural >>> 7) - (natural >>> 15)));
    }

    /** Moves the four even bytes, between which all is zero, into the low 32 bits. */
    private static long packEven(long a) {
        long pairs = (a | (a >>> 8)) & EVEN_16;
        return (pairs | (pairs >>> 16)) & LOW_32;
    }
}
