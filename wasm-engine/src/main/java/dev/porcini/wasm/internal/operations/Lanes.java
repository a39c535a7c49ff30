package dev.porcini.wasm.internal.operations;

/**
 * Arithmetic on all the 8-bit or 16-bit lanes of a {@code long} at once. {@code signs} has the top bit of every lane, and
 * {@code top} is that bit's position in a lane; both fold away on inlining. A mask has each lane all ones or all zeros.
 */
final class Lanes {
    static final long ONES_8 = 0x0101_0101_0101_0101L;
    static final long SIGNS_8 = ONES_8 << 7;
    static final long ONES_16 = 0x0001_0001_0001_0001L;
    static final long SIGNS_16 = ONES_16 << 15;
    static final long ONES_32 = 0x0000_0001_0000_0001L;
    static final long SIGNS_32 = ONES_32 << 31;

    /** The lower byte of each 16-bit lane. */
    static final long EVEN_8 = ONES_16 * 0xFF;

    /** The lower 16 bits of each 32-bit lane. */
    static final long EVEN_16 = ONES_32 * 0xFFFF;

    static final long LOW_32 = 0xFFFF_FFFFL;
    static final long HIGH_32 = ~LOW_32;

    private Lanes() {}

    /** Adds without the top bits, so that no carry leaves its lane, and then puts them back. */
    static long add(long a, long b, long signs) {
        return ((a & ~signs) + (b & ~signs)) ^ ((a ^ b) & signs);
    }

    static long sub(long a, long b, long signs) {
        return ((a | signs) - (b & ~signs)) ^ (~(a ^ b) & signs);
    }

    /** The mask of the lanes that are not zero. */
    static long nonZero(long a, long signs, int top) {
        long found = (((a & ~signs) + ~signs) | a) & signs;
        return (found << 1) - (found >>> top);
    }

    /** The mask of the lanes where {@code a + b} carries, which is where their unsigned mean has its top bit. */
    static long carries(long a, long b, long signs, int top) {
        long found = ((a & b) + (((a ^ b) >>> 1) & ~signs)) & signs;
        return (found << 1) - (found >>> top);
    }

    /** Replaces the lanes of {@code result} whose top bit is in {@code overflow} by the bound on the side of {@code a}. */
    static long saturate(long result, long a, long overflow, long signs, int top) {
        long bound = ~signs + ((a & signs) >>> top);
        return result ^ ((result ^ bound) & ((overflow << 1) - (overflow >>> top)));
    }

    static long abs(long a, long signs, int top) {
        long ones = (a & signs) >>> top;
        return (a ^ (((a & signs) << 1) - ones)) + ones;
    }

    /** What an arithmetic shift right adds to a logical one. */
    static long signFill(long a, int count, long signs) {
        return ((a & signs) << 1) - ((a & signs) >>> count);
    }
}
