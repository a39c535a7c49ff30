package dev.porcini.wasm.internal.compiler.lanes;

import static dev.porcini.wasm.internal.syntax.Opcode.F32_REINTERPRET_I32;
import static dev.porcini.wasm.internal.syntax.Opcode.F64_REINTERPRET_I64;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_ADD;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_AND;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_EXTEND16_S;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_EXTEND8_S;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_MUL;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_OR;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_REINTERPRET_F32;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_SHL;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_SHR_S;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_SHR_U;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_SUB;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_WRAP_I64;
import static dev.porcini.wasm.internal.syntax.Opcode.I32_XOR;
import static dev.porcini.wasm.internal.syntax.Opcode.I64_ADD;
import static dev.porcini.wasm.internal.syntax.Opcode.I64_AND;
import static dev.porcini.wasm.internal.syntax.Opcode.I64_EXTEND_I32_S;
import static dev.porcini.wasm.internal.syntax.Opcode.I64_EXTEND_I32_U;
import static dev.porcini.wasm.internal.syntax.Opcode.I64_MUL;
import static dev.porcini.wasm.internal.syntax.Opcode.I64_OR;
import static dev.porcini.wasm.internal.syntax.Opcode.I64_REINTERPRET_F64;
import static dev.porcini.wasm.internal.syntax.Opcode.I64_SHL;
import static dev.porcini.wasm.internal.syntax.Opcode.I64_SHR_S;
import static dev.porcini.wasm.internal.syntax.Opcode.I64_SHR_U;
import static dev.porcini.wasm.internal.syntax.Opcode.I64_SUB;
import static dev.porcini.wasm.internal.syntax.Opcode.I64_XOR;

import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.lanes.Scalar.Form;
import dev.porcini.wasm.internal.syntax.Opcode;
import java.util.Objects;

/**
 * Makes scalars, and leaves out what constants or the range of an {@code int} make needless. So a lane is extended or clamped
 * only where it can have overflowed. The integer operations take two {@code int}s or two {@code long}s.
 */
final class ScalarAlgebra {
    private static final Member MIN = Member.staticMethod("java/lang/Math", "min", "(II)I");
    private static final Member MAX = Member.staticMethod("java/lang/Math", "max", "(II)I");
    private static final Member ABS = Member.staticMethod("java/lang/Math", "abs", "(I)I");

    final ScalarList list;

    ScalarAlgebra(ScalarList list) {
        this.list = list;
    }

    Scalar of(int value) {
        return list.constant(Kind.INT, value);
    }

    /** A constant of another scalar's kind. */
    Scalar like(Scalar other, long bits) {
        return list.constant(other.kind, bits);
    }

    /** An instruction as it is. */
    Scalar apply(Opcode opcode, Scalar... operands) {
        Kind kind = Kind.of(Objects.requireNonNull(opcode.operands()).results()[0]);
        return list.value(Form.INSTRUCTION, kind, opcode, 0, operands);
    }

    Scalar call(Member method, Scalar... operands) {
        return list.value(Form.CALL, method.result(), method, 0, operands);
    }

    Scalar select(Opcode comparison, Scalar left, Scalar right, Scalar whenTrue, Scalar whenFalse) {
        if (whenTrue == whenFalse) {
            return whenTrue;
        }
        Scalar choice = list.value(Form.SELECT, whenTrue.kind, comparison, 0, left, right, whenTrue, whenFalse);
        return within(choice, Math.min(whenTrue.min, whenFalse.min), Math.max(whenTrue.max, whenFalse.max));
    }

    /** Chooses by the comparison that made a {@link Scalar#isMask mask}. */
    Scalar selectBy(Scalar mask, Scalar whenSet, Scalar whenClear) {
        boolean isSetIfTrue = mask.operands[2].isConstant(-1);
        return select(
                (Opcode) mask.subject(),
                mask.operands[0],
                mask.operands[1],
                isSetIfTrue ? whenSet : whenClear,
                isSetIfTrue ? whenClear : whenSet);
    }

    Scalar add(Scalar a, Scalar b) {
        if (a.isConstant()) {
            return b.isConstant() ? like(a, a.constant + b.constant) : add(b, a);
        }
        return b.isConstant(0) ? a : within(binary(I32_ADD, I64_ADD, a, b), a.min + b.min, a.max + b.max);
    }

    Scalar subtract(Scalar a, Scalar b) {
        return b.isConstant()
                ? add(a, like(b, -b.constant))
                : within(binary(I32_SUB, I64_SUB, a, b), a.min - b.max, a.max - b.min);
    }

    Scalar multiply(Scalar a, Scalar b) {
        if (a.isConstant()) {
            return b.isConstant() ? like(a, a.constant * b.constant) : multiply(b, a);
        } else if (b.isConstant(0) || b.isConstant(1)) {
            return b.isConstant(0) ? b : a;
        }
        return within(
                binary(I32_MUL, I64_MUL, a, b),
                Math.min(Math.min(a.min * b.min, a.min * b.max), Math.min(a.max * b.min, a.max * b.max)),
                Math.max(Math.max(a.min * b.min, a.min * b.max), Math.max(a.max * b.min, a.max * b.max)));
    }

    Scalar and(Scalar a, Scalar b) {
        if (a.isConstant()) {
            return b.isConstant() ? like(a, a.constant & b.constant) : and(b, a);
        } else if (b.isConstant(0)) {
            return b;
        } else if (b.isConstant(-1) || a == b) {
            return a;
        } else if (b.isConstant() && a.kind == Kind.INT) {
            if (a.min >= 0 && (reach(a, a) & ~b.constant) == 0) {
                return a;
            } else if (a.is(I32_AND) && a.operands[1].isConstant()) {
                return and(a.operands[0], like(b, b.constant & a.operands[1].constant));
            }
        }
        Scalar result = binary(I32_AND, I64_AND, a, b);
        return a.min < 0 && b.min < 0
                ? withinBitsOf(result, a, b)
                : within(result, 0, a.min < 0 ? b.max : b.min < 0 ? a.max : Math.min(a.max, b.max));
    }

    Scalar or(Scalar a, Scalar b) {
        if (a.isConstant()) {
            return b.isConstant() ? like(a, a.constant | b.constant) : or(b, a);
        }
        return b.isConstant(0) || a == b ? a : withinBitsOf(binary(I32_OR, I64_OR, a, b), a, b);
    }

    Scalar xor(Scalar a, Scalar b) {
        if (a.isConstant()) {
            return b.isConstant() ? like(a, a.constant ^ b.constant) : xor(b, a);
        } else if (a.isMask() && b.isConstant(-1)) {
            return selectBy(a, like(a, 0), b);
        }
        return b.isConstant(0) ? a : withinBitsOf(binary(I32_XOR, I64_XOR, a, b), a, b);
    }

    Scalar not(Scalar a) {
        return xor(a, like(a, -1));
    }

    /** In the shifts, a count is an {@code int} that is less than the value's bits. */
    Scalar shiftLeft(Scalar a, Scalar count) {
        if (count.isConstant(0) || (count.isConstant() && a.isConstant())) {
            return count.isConstant(0) ? a : like(a, a.constant << count.constant);
        } else if (count.isConstant() && isField(a)) {
            Scalar shifted = a.operands[0];
            int distance = (int) (count.constant - shifted.operands[1].constant);
            Scalar moved = distance >= 0
                    ? shiftLeft(shifted.operands[0], of(distance))
                    : shiftRight(shifted.operands[0], of(-distance));
            return and(moved, like(a, a.operands[1].constant << count.constant));
        }
        Scalar result = shift(I32_SHL, I64_SHL, a, count);
        return count.isConstant() ? within(result, a.min << count.constant, a.max << count.constant) : result;
    }

    Scalar shiftRight(Scalar a, Scalar count) {
        if (count.isConstant(0) || (count.isConstant() && a.isConstant())) {
            return count.isConstant(0) ? a : like(a, a.constant >> count.constant);
        } else if (count.isConstant() && a.is(I32_AND) && a.operands[1].isConstant()) {
            // With the mask last, a later shift can merge with this one.
            return and(shiftRight(a.operands[0], count), shiftRight(a.operands[1], count));
        }
        Scalar result = shift(I32_SHR_S, I64_SHR_S, a, count);
        return count.isConstant()
                ? within(result, a.min >> count.constant, a.max >> count.constant)
                : within(result, Math.min(a.min, 0), Math.max(a.max, 0));
    }

    Scalar shiftRightUnsigned(Scalar a, Scalar count) {
        if (count.isConstant(0) || (a.kind == Kind.INT && a.min >= 0)) {
            return shiftRight(a, count);
        } else if (!count.isConstant()) {
            return shift(I32_SHR_U, I64_SHR_U, a, count);
        }
        long bits = (a.kind == Kind.INT ? 0xFFFF_FFFFL : -1L) >>> count.constant;
        return a.isConstant()
                ? like(a, (a.constant >> count.constant) & bits)
                : within(shift(I32_SHR_U, I64_SHR_U, a, count), 0, bits);
    }

    /** Whether an {@code int} is some bits that were shifted down and masked. */
    private static boolean isField(Scalar a) {
        return a.is(I32_AND)
                && a.operands[1].isConstant()
                && a.operands[0].is(I32_SHR_S)
                && a.operands[0].operands[1].isConstant();
    }

    Scalar min(Scalar a, Scalar b) {
        return a.max <= b.min
                ? a
                : b.max <= a.min ? b : within(call(MIN, a, b), Math.min(a.min, b.min), Math.min(a.max, b.max));
    }

    Scalar max(Scalar a, Scalar b) {
        return a.min >= b.max
                ? a
                : b.min >= a.max ? b : within(call(MAX, a, b), Math.max(a.min, b.min), Math.max(a.max, b.max));
    }

    Scalar abs(Scalar a) {
        return a.min >= 0 ? a : within(call(ABS, a), 0, Math.max(-a.min, a.max));
    }

    /** The value of an {@code int}'s low bytes. Four of them stay as they are, whatever their sign. */
    Scalar extend(Scalar a, int width, boolean isSigned) {
        if (width == Integer.BYTES) {
            return a;
        }
        int mask = (1 << (width * Byte.SIZE)) - 1;
        int greatest = isSigned ? mask >> 1 : mask;
        if (a.isWithin(greatest - mask, greatest)) {
            return a;
        }
        Scalar low = lowBytes(a, width);
        if (!isSigned) {
            return and(low, of(mask));
        } else if (low.isConstant()) {
            return of(width == 1 ? (byte) low.constant : (short) low.constant);
        }
        return within(apply(width == 1 ? I32_EXTEND8_S : I32_EXTEND16_S, low), greatest - mask, greatest);
    }

    /** A value with the same low bytes, of which there are one or two, and with no extension to compute. */
    static Scalar lowBytes(Scalar a, int width) {
        int mask = (1 << (width * Byte.SIZE)) - 1;
        boolean masks = a.is(I32_AND) && a.operands[1].isConstant() && (a.operands[1].constant & mask) == mask;
        return masks || a.is(I32_EXTEND16_S) || (width == 1 && a.is(I32_EXTEND8_S)) ? a.operands[0] : a;
    }

    /** An {@code int} as a {@code long}. */
    Scalar widen(Scalar a, boolean isSigned) {
        if (a.isConstant()) {
            return list.constant(Kind.LONG, isSigned ? a.constant : a.constant & 0xFFFF_FFFFL);
        }
        return apply(isSigned || a.min >= 0 ? I64_EXTEND_I32_S : I64_EXTEND_I32_U, a);
    }

    /** The low word of a {@code long}. */
    Scalar wrap(Scalar a) {
        if (a.isConstant()) {
            return of((int) a.constant);
        } else if (a.is(I64_EXTEND_I32_S) || a.is(I64_EXTEND_I32_U)) {
            return a.operands[0];
        } else if (a.isMask()) {
            return selectBy(a, of(-1), of(0));
        }
        Scalar word = apply(I32_WRAP_I64, a);
        long shifted = a.is(I64_SHR_S) && a.operands[1].isConstant() ? a.operands[1].constant : 0;
        return within(word, Long.MIN_VALUE >> shifted, Long.MAX_VALUE >> shifted);
    }

    /** The same bits in a kind of the same size. */
    Scalar reinterpret(Scalar a, Kind kind) {
        if (a.kind == kind) {
            return a;
        } else if (a.isConstant()) {
            return list.constant(kind, a.constant);
        }
        boolean undoes = a.is(I32_REINTERPRET_F32)
                || a.is(F32_REINTERPRET_I32)
                || a.is(I64_REINTERPRET_F64)
                || a.is(F64_REINTERPRET_I64);
        if (undoes) {
            return a.operands[0];
        }
        return apply(
                switch (kind) {
                    case INT -> I32_REINTERPRET_F32;
                    case LONG -> I64_REINTERPRET_F64;
                    case FLOAT -> F32_REINTERPRET_I32;
                    default -> F64_REINTERPRET_I64;
                },
                a);
    }

    private Scalar binary(Opcode forInts, Opcode forLongs, Scalar a, Scalar b) {
        return apply(a.kind == Kind.INT ? forInts : forLongs, a, b);
    }

    private Scalar shift(Opcode forInts, Opcode forLongs, Scalar a, Scalar count) {
        return a.kind == Kind.INT ? apply(forInts, a, count) : apply(forLongs, a, widen(count, true));
    }

    /** Notes the range of an {@code int} that is exact, unless it may have overflowed. */
    private static Scalar within(Scalar value, long min, long max) {
        if (value.kind == Kind.INT && min >= Integer.MIN_VALUE && max <= Integer.MAX_VALUE) {
            value.min = min;
            value.max = max;
        }
        return value;
    }

    private static Scalar withinBitsOf(Scalar value, Scalar a, Scalar b) {
        return within(value, a.min >= 0 && b.min >= 0 ? 0 : ~reach(a, b), reach(a, b));
    }

    /** All the low bits in which either of two {@code int}s may differ from its sign. */
    private static long reach(Scalar a, Scalar b) {
        long farthest = Math.max(Math.max(a.max, ~a.min), Math.max(b.max, ~b.min));
        return farthest == 0 ? 0 : -1L >>> Long.numberOfLeadingZeros(farthest);
    }
}
