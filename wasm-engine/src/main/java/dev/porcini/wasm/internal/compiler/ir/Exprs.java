package dev.porcini.wasm.internal.compiler.ir;

import static org.objectweb.asm.Opcodes.*;

import dev.porcini.wasm.internal.syntax.types.NumType;

/** Integer expressions, simplified where an operand is a constant or a conversion. */
public final class Exprs {
    private static final long LOW_WORD = 0xFFFF_FFFFL;
    private static final Expr LOW_WORD_MASK = Expr.ofLong(LOW_WORD);

    private Exprs() {}

    /** The instruction of the family of {@code intOpcode} for the first operand's kind. */
    public static Expr binary(int intOpcode, Expr left, Expr right) {
        return Expr.op(left.kind.adapt(intOpcode), left.kind, left, right);
    }

    public static Expr binary(int intOpcode, Expr left, long right) {
        boolean shift = intOpcode >= ISHL && intOpcode <= IUSHR;
        return binary(intOpcode, left, shift || left.kind == Kind.INT ? Expr.of((int) right) : Expr.ofLong(right));
    }

    public static Expr plus(Expr value, long addend) {
        if (value.isConstant()) {
            long sum = value.constant + addend;
            return Expr.constant(value.kind, value.kind == Kind.INT ? (int) sum : sum);
        }
        return addend == 0 ? value : binary(IADD, value, addend);
    }

    public static Expr signExtend(Expr value) {
        return value.isConstant() ? Expr.ofLong(value.constant) : Expr.op(I2L, Kind.LONG, value);
    }

    /** An integer of either width as an unsigned {@code long}. */
    public static Expr unsigned(Expr value) {
        if (value.kind == Kind.LONG) {
            return value;
        }
        if (value.isConstant()) {
            return Expr.ofLong(value.constant & LOW_WORD);
        }
        return binary(IAND, value.is(L2I) ? value.operands[0] : signExtend(value), LOW_WORD_MASK);
    }

    /** Whether {@link #unsigned} made this of an {@code int}. */
    public static boolean isLowWord(Expr value) {
        return value.is(LAND) && value.operands[1] == LOW_WORD_MASK;
    }

    public static Expr wrap(Expr value) {
        if (value.isConstant()) {
            return Expr.of((int) value.constant);
        }
        Expr wide = isLowWord(value) ? value.operands[0] : value;
        return wide.is(I2L) ? wide.operands[0] : Expr.op(L2I, Kind.INT, wide);
    }

    /** A {@code long} as a value of an integer type. */
    public static Expr narrowTo(NumType type, Expr value) {
        return type == NumType.I32 ? wrap(value) : value;
    }

    /** Compares integers, with {@code jump} one of {@code IFEQ} to {@code IFLE}. */
    public static Expr compare(int jump, Expr left, Expr right) {
        if (left.kind == Kind.LONG) {
            return Expr.condition(jump, Expr.op(LCMP, Kind.INT, left, right));
        }
        return right.isConstant() && right.constant == 0
                ? Expr.condition(jump, left)
                : Expr.condition(jump - IFEQ + IF_ICMPEQ, left, right);
    }

    /** The JIT turns this shift of both ranges back into one unsigned comparison. */
    public static Expr compareUnsigned(int jump, Expr left, Expr right) {
        long least = left.kind == Kind.LONG ? Long.MIN_VALUE : Integer.MIN_VALUE;
        return compare(jump, plus(left, least), plus(right, least));
    }
}
