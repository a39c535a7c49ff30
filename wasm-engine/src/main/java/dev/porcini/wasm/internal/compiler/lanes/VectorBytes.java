package dev.porcini.wasm.internal.compiler.lanes;

import static dev.porcini.wasm.internal.syntax.Opcode.I32_MUL;

import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.lanes.Scalar.Form;
import dev.porcini.wasm.internal.syntax.V128;

/** A vector, as the scalar that each of its bytes is part of, and the byte's position there. */
final class VectorBytes {

    private final ScalarAlgebra algebra;
    private final Scalar[] sources = new Scalar[V128.BYTES];
    private final int[] positions = new int[V128.BYTES];

    /** A vector whose bytes are yet to be set. */
    VectorBytes(ScalarAlgebra algebra) {
        this.algebra = algebra;
    }

    /** A vector whose bytes are those of some lanes, or the low ones of each. */
    VectorBytes(ScalarAlgebra algebra, Scalar... lanes) {
        this(algebra);
        for (int i = 0; i < lanes.length; i++) {
            setLane(i, V128.BYTES / lanes.length, lanes[i]);
        }
    }

    void setLane(int lane, int width, Scalar value) {
        for (int i = 0; i < width; i++) {
            sources[lane * width + i] = value;
            positions[lane * width + i] = i;
        }
    }

    void setByte(int offset, VectorBytes from, int fromOffset) {
        sources[offset] = from.sources[fromOffset];
        positions[offset] = from.positions[fromOffset];
    }

    /** The unsigned value of a byte, or -1 if it is no constant. */
    int constantAt(int offset) {
        Scalar source = sources[offset];
        return source.isConstant() ? (int) (source.constant >>> (positions[offset] * Byte.SIZE)) & 0xFF : -1;
    }

    /** The kind of the scalar that is exactly these bytes, if there is one and it takes computing. */
    Kind kindAt(int offset, int width) {
        Scalar source = sources[offset];
        boolean isWhole = source.kind.slots() * Integer.BYTES == width && runAt(offset, width) == width;
        return isWhole && !source.isConstant() ? source.kind : Kind.VOID;
    }

    /** The width of the parts in which to store the half at an offset: that of its lanes, if it is all computed in such. */
    int storedWidth(int offset) {
        int width = runAt(offset, Long.BYTES);
        boolean isInLanes = Integer.bitCount(width) == 1 && width >= algebra.list.narrowestAccess;
        for (int i = offset; isInLanes && i < offset + Long.BYTES; i += width) {
            isInLanes = sources[i].kind.slots() == 1 && runAt(i, width) == width;
        }
        return isInLanes ? width : Long.BYTES;
    }

    Scalar lane(LaneLayout layout, int lane) {
        return piece(lane * layout.width, layout.width, layout.kind);
    }

    /** An integer lane. One of fewer than four bytes is the low bytes of an {@code int}, whose others may be anything. */
    Scalar lane(int width, int lane) {
        return piece(lane * width, width, width == Long.BYTES ? Kind.LONG : Kind.INT);
    }

    Scalar piece(int offset, int width, Kind kind) {
        Scalar first = sources[offset];
        boolean isFloat = kind == Kind.FLOAT || kind == Kind.DOUBLE;
        if (isFloat && first.form == Form.MEMORY && runAt(offset, width) == width) {
            return algebra.list.load(first, positions[offset], width, kind);
        } else if (kindAt(offset, width) != Kind.VOID) {
            return algebra.reinterpret(first, kind);
        }
        return algebra.reinterpret(width == Long.BYTES ? gatherLong(offset) : gatherInt(offset, width), kind);
    }

    /** How many bytes from an offset on, up to a limit, follow each other in one scalar. */
    private int runAt(int offset, int limit) {
        int run = 1;
        while (run < limit
                && sources[offset + run] == sources[offset]
                && positions[offset + run] == positions[offset] + run) {
            run++;
        }
        return run;
    }

    private Scalar gatherInt(int offset, int width) {
        if (width == Integer.BYTES && isProductInTwo(offset)) {
            return sources[offset + Short.BYTES];
        }
        int constant = 0;
        Scalar result = null;
        for (int i = 0, run; i < width; i += run) {
            run = 1;
            if (constantAt(offset + i) >= 0) {
                constant |= constantAt(offset + i) << (i * Byte.SIZE);
                continue;
            }
            Scalar source = sources[offset + i];
            int position = positions[offset + i];
            run = runAt(
                    offset + i,
                    source.form == Form.MEMORY
                            ? Math.min(width - i, Integer.BYTES - position % Integer.BYTES)
                            : width - i);
            Scalar part = intFrom(source, position, run);
            part = i + run == width ? part : algebra.and(part, algebra.of((1 << (run * Byte.SIZE)) - 1));
            part = algebra.shiftLeft(part, algebra.of(i * Byte.SIZE));
            result = result == null ? part : algebra.or(result, part);
        }
        return result == null
                ? algebra.extend(algebra.of(constant), width, true)
                : algebra.or(result, algebra.of(constant));
    }

    /** An {@code int} whose low bytes are a run of a scalar's. */
    private Scalar intFrom(Scalar source, int position, int run) {
        if (source.form == Form.MEMORY && algebra.list.isFresh(source)) {
            int width = Integer.bitCount(run) == 1 && run >= algebra.list.narrowestAccess ? run : Integer.BYTES;
            int within = width == run ? 0 : position % Integer.BYTES;
            Scalar loaded = algebra.list.load(source, position - within, width, Kind.INT);
            return algebra.shiftRight(loaded, algebra.of(within * Byte.SIZE));
        }
        Scalar shifted = algebra.shiftRight(bitsOf(source, position), algebra.of(position % Long.BYTES * Byte.SIZE));
        return shifted.kind == Kind.LONG ? algebra.wrap(shifted) : shifted;
    }

    /** Code that was written for SSE computes the two halves of a 32-bit product apart, and then interleaves them. */
    private boolean isProductInTwo(int offset) {
        Scalar low = sources[offset];
        Scalar high = sources[offset + Short.BYTES];
        return low.is(I32_MUL)
                && high.is(I32_MUL)
                && positions[offset] == 0
                && positions[offset + Short.BYTES] == Short.BYTES
                && runAt(offset, Short.BYTES) == Short.BYTES
                && runAt(offset + Short.BYTES, Short.BYTES) == Short.BYTES
                && ((isSameShort(low.operands[0], high.operands[0]) && isSameShort(low.operands[1], high.operands[1]))
                        || (isSameShort(low.operands[0], high.operands[1])
                                && isSameShort(low.operands[1], high.operands[0])));
    }

    private static boolean isSameShort(Scalar a, Scalar b) {
        return (a.isConstant() && b.isConstant())
                ? (short) a.constant == (short) b.constant
                : ScalarAlgebra.lowBytes(a, Short.BYTES) == ScalarAlgebra.lowBytes(b, Short.BYTES);
    }

    /** Bytes that come from one scalar and move the same distance need one shift and one mask between them. */
    private Scalar gatherLong(int offset) {
        if (isOfInts(offset)) {
            Scalar low = algebra.widen(lane(Integer.BYTES, offset / Integer.BYTES), false);
            Scalar high = algebra.widen(lane(Integer.BYTES, offset / Integer.BYTES + 1), true);
            return algebra.or(low, algebra.shiftLeft(high, algebra.of(Integer.SIZE)));
        }
        long constant = 0;
        Scalar result = algebra.list.constant(Kind.LONG, 0);
        for (int done = 0, first = 0; first < Long.BYTES; first = Integer.numberOfTrailingZeros(~done)) {
            if (constantAt(offset + first) >= 0) {
                constant |= (long) constantAt(offset + first) << (first * Byte.SIZE);
                done |= 1 << first;
                continue;
            }
            Scalar source = sources[offset + first];
            int position = positions[offset + first];
            long mask = 0;
            for (int i = first; i < Long.BYTES; i++) {
                int other = positions[offset + i];
                if (sources[offset + i] == source
                        && other - i == position - first
                        && other / Long.BYTES == position / Long.BYTES) {
                    mask |= 0xFFL << (i * Byte.SIZE);
                    done |= 1 << i;
                }
            }
            result = algebra.or(
                    result, move(bitsOf(source, position), (first - position % Long.BYTES) * Byte.SIZE, mask));
        }
        return algebra.or(result, algebra.like(result, constant));
    }

    private boolean isOfInts(int offset) {
        for (int i = offset; i < offset + Long.BYTES; i++) {
            if (sources[i].kind.slots() != 1 && !sources[i].isConstant()) {
                return false;
            }
        }
        return true;
    }

    /** Shifts left, or right for a negative distance, and keeps the bits of a mask. */
    private Scalar move(Scalar bits, int distance, long mask) {
        Scalar wide = bits.kind == Kind.INT ? algebra.widen(bits, true) : bits;
        Scalar count = algebra.of(Math.abs(distance));
        Scalar moved = distance >= 0 ? algebra.shiftLeft(wide, count) : algebra.shiftRightUnsigned(wide, count);
        return mask == (distance >= 0 ? -1L << distance : -1L >>> -distance)
                ? moved
                : algebra.and(moved, algebra.like(moved, mask));
    }

    /** A scalar as an integer, or the half of a vector in memory that holds a position. */
    private Scalar bitsOf(Scalar source, int position) {
        return source.form == Form.MEMORY
                ? algebra.list.load(source, position - position % Long.BYTES, Long.BYTES, Kind.LONG)
                : algebra.reinterpret(source, source.kind.slots() == 1 ? Kind.INT : Kind.LONG);
    }
}
