package dev.porcini.wasm.internal.compiler.lowering;

import static org.objectweb.asm.Opcodes.*;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Exprs;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.runtime.Floats;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.Operands;
import java.util.Objects;

/** Scalar constants and arithmetic: the JVM's own instructions and intrinsics where they agree, and else {@link OperationMethods}. */
public final class Numerics {
    private static final Member QUIET_FLOAT = Member.method(Floats.class, "quietFloat");
    private static final Member QUIET_DOUBLE = Member.method(Floats.class, "quietDouble");
    private static final String MATH = "java/lang/Math";

    private final InstructionReader reader;
    private final OperandStack stack;

    Numerics(Translation translation) {
        reader = translation.reader;
        stack = translation.stack;
    }

    void translate(Opcode opcode) {
        Operands types = Objects.requireNonNull(opcode.operands());
        if (types.results().length == 2) {
            OperationMethods.of(opcode).pushPair(stack, stack.popAtoms(types.params().length), false);
        } else if (types.params().length == 0) {
            stack.push(Expr.constant(Kind.of(types.results()[0]), reader.constant()));
        } else if (types.params().length == 2) {
            Expr[] operands = stack.pop(2);
            stack.push(binary(opcode, operands[0], operands[1], reader.offset()));
        } else if (opcode == Opcode.I32_EQZ) {
            stack.push(stack.popTest().negated());
        } else if (opcode != Opcode.I64_EXTEND_I32_U || !foldWidenedTest()) {
            stack.push(unary(opcode, stack.pop(), reader.offset()));
        }
    }

    /** Keeps a condition as one where it is widened only to be narrowed or tested, as compilers with one integer type do. */
    private boolean foldWidenedTest() {
        int next = reader.peek();
        if (next != Opcode.I32_WRAP_I64.number() && next != Opcode.I64_EQZ.number()) {
            return false;
        }
        if (reader.next() == Opcode.I64_EQZ) {
            stack.push(stack.popTest().negated());
        }
        return true;
    }

    /** An instruction of one operand, whose trap a stack trace shows at {@code offset}. */
    public static Expr unary(Opcode opcode, Expr value, int offset) {
        return switch (opcode) {
            case I64_EQZ -> Exprs.compare(IFEQ, value, Expr.ofLong(0));
            case I32_CLZ, I64_CLZ -> count("numberOfLeadingZeros", value);
            case I32_CTZ, I64_CTZ -> count("numberOfTrailingZeros", value);
            case I32_POPCNT, I64_POPCNT -> count("bitCount", value);
            case F32_NEG, F64_NEG -> Expr.op(value.kind.adapt(INEG), value.kind, value);
            case F32_ABS, F64_ABS -> jdk(MATH, "abs", value.kind, value);
            case F32_SQRT -> Expr.op(D2F, Kind.FLOAT, jdk(MATH, "sqrt", Kind.DOUBLE, Expr.op(F2D, Kind.DOUBLE, value)));
            case F64_SQRT -> jdk(MATH, "sqrt", Kind.DOUBLE, value);
            case I32_WRAP_I64 -> Exprs.wrap(value);
            case I64_EXTEND_I32_S -> Exprs.signExtend(value);
            case I64_EXTEND_I32_U -> Exprs.unsigned(value);
            case I32_EXTEND8_S -> Expr.op(I2B, Kind.INT, value);
            case I32_EXTEND16_S -> Expr.op(I2S, Kind.INT, value);
            case I64_EXTEND8_S -> Exprs.signExtend(Expr.op(I2B, Kind.INT, Exprs.wrap(value)));
            case I64_EXTEND16_S -> Exprs.signExtend(Expr.op(I2S, Kind.INT, Exprs.wrap(value)));
            case I64_EXTEND32_S -> Exprs.signExtend(Exprs.wrap(value));
            case F32_CONVERT_I32_S -> Expr.op(I2F, Kind.FLOAT, value);
            case F32_CONVERT_I64_S -> Expr.op(L2F, Kind.FLOAT, value);
            case F64_CONVERT_I32_S -> Expr.op(I2D, Kind.DOUBLE, value);
            case F64_CONVERT_I64_S -> Expr.op(L2D, Kind.DOUBLE, value);
            case I32_TRUNC_SAT_F32_S -> Expr.op(F2I, Kind.INT, value);
            case I32_TRUNC_SAT_F64_S -> Expr.op(D2I, Kind.INT, value);
            case I64_TRUNC_SAT_F32_S -> Expr.op(F2L, Kind.LONG, value);
            case I64_TRUNC_SAT_F64_S -> Expr.op(D2L, Kind.LONG, value);
            case F64_PROMOTE_F32 -> Expr.op(F2D, Kind.DOUBLE, value);
            case F32_DEMOTE_F64 ->
                value.is(F2D) || value.isAtom()
                        ? quiet(Expr.op(D2F, Kind.FLOAT, value))
                        : Expr.op(D2F, Kind.FLOAT, value);
            case I32_REINTERPRET_F32 -> jdk("java/lang/Float", "floatToRawIntBits", Kind.INT, value);
            case I64_REINTERPRET_F64 -> jdk("java/lang/Double", "doubleToRawLongBits", Kind.LONG, value);
            case F32_REINTERPRET_I32 -> jdk("java/lang/Float", "intBitsToFloat", Kind.FLOAT, value);
            case F64_REINTERPRET_I64 -> jdk("java/lang/Double", "longBitsToDouble", Kind.DOUBLE, value);
            default -> byMethod(opcode, offset, value);
        };
    }

    public static Expr binary(Opcode opcode, Expr left, Expr right, int offset) {
        return switch (opcode) {
            case I32_EQ, I64_EQ -> Exprs.compare(IFEQ, left, right);
            case I32_NE, I64_NE -> Exprs.compare(IFNE, left, right);
            case I32_LT_S, I64_LT_S -> Exprs.compare(IFLT, left, right);
            case I32_GT_S, I64_GT_S -> Exprs.compare(IFGT, left, right);
            case I32_LE_S, I64_LE_S -> Exprs.compare(IFLE, left, right);
            case I32_GE_S, I64_GE_S -> Exprs.compare(IFGE, left, right);
            case I32_LT_U, I64_LT_U -> Exprs.compareUnsigned(IFLT, left, right);
            case I32_GT_U, I64_GT_U -> Exprs.compareUnsigned(IFGT, left, right);
            case I32_LE_U, I64_LE_U -> Exprs.compareUnsigned(IFLE, left, right);
            case I32_GE_U, I64_GE_U -> Exprs.compareUnsigned(IFGE, left, right);
            case F32_EQ, F64_EQ -> compareFloats(IFEQ, left, right);
            case F32_NE, F64_NE -> compareFloats(IFNE, left, right);
            case F32_LT, F64_LT -> compareFloats(IFLT, left, right);
            case F32_GT, F64_GT -> compareFloats(IFGT, left, right);
            case F32_LE, F64_LE -> compareFloats(IFLE, left, right);
            case F32_GE, F64_GE -> compareFloats(IFGE, left, right);
            case I32_ADD, I64_ADD -> Exprs.binary(IADD, left, right);
            case I32_SUB, I64_SUB -> Exprs.binary(ISUB, left, right);
            case I32_MUL, I64_MUL -> Exprs.binary(IMUL, left, right);
            case I32_AND, I64_AND -> Exprs.binary(IAND, left, right);
            case I32_OR, I64_OR -> Exprs.binary(IOR, left, right);
            case I32_XOR, I64_XOR -> Exprs.binary(IXOR, left, right);
            case I32_SHL, I64_SHL -> Exprs.binary(ISHL, left, distance(right));
            case I32_SHR_S, I64_SHR_S -> Exprs.binary(ISHR, left, distance(right));
            case I32_SHR_U, I64_SHR_U -> Exprs.binary(IUSHR, left, distance(right));
            case I32_ROTL, I64_ROTL -> rotate(left, distance(right), true);
            case I32_ROTR, I64_ROTR -> rotate(left, distance(right), false);
            case I32_DIV_S, I64_DIV_S ->
                isSafeDivisor(right) ? Exprs.binary(IDIV, left, right) : byMethod(opcode, offset, left, right);
            case I32_REM_S, I64_REM_S ->
                isSafeDivisor(right) ? Exprs.binary(IREM, left, right) : byMethod(opcode, offset, left, right);
            case I32_DIV_U, I32_REM_U ->
                isSafeDivisor(right)
                        ? Exprs.wrap(Exprs.binary(
                                opcode == Opcode.I32_DIV_U ? IDIV : IREM, Exprs.unsigned(left), Exprs.unsigned(right)))
                        : byMethod(opcode, offset, left, right);
            case F32_ADD, F64_ADD -> arithmetic(IADD, left, right);
            case F32_SUB, F64_SUB -> arithmetic(ISUB, left, right);
            case F32_MUL, F64_MUL -> arithmetic(IMUL, left, right);
            case F32_DIV, F64_DIV -> arithmetic(IDIV, left, right);
            case F32_MIN, F64_MIN -> quiet(jdk(MATH, "min", left.kind, left, right));
            case F32_MAX, F64_MAX -> quiet(jdk(MATH, "max", left.kind, left, right));
            default -> byMethod(opcode, offset, left, right);
        };
    }

    private static Expr byMethod(Opcode opcode, int offset, Expr... operands) {
        return Expr.use(OperationMethods.of(opcode).low(), Expr.ACTS, offset, operands);
    }

    private static boolean isSafeDivisor(Expr divisor) {
        return divisor.isConstant() && divisor.constant != 0 && divisor.constant != -1;
    }

    private static Expr distance(Expr value) {
        return value.kind == Kind.LONG ? Exprs.wrap(value) : value;
    }

    private static Expr rotate(Expr value, Expr distance, boolean left) {
        if (!distance.isConstant()) {
            return jdk(integerClass(value), left ? "rotateLeft" : "rotateRight", value.kind, value, distance);
        }
        int bits = (int) (left ? distance.constant : -distance.constant) & (value.kind == Kind.LONG ? 63 : 31);
        return bits == 0 ? value : Expr.rotateLeft(value, bits);
    }

    private static Expr count(String method, Expr value) {
        Expr count = jdk(integerClass(value), method, Kind.INT, value);
        return value.kind == Kind.LONG ? Exprs.signExtend(count) : count;
    }

    private static String integerClass(Expr value) {
        return value.kind == Kind.LONG ? "java/lang/Long" : "java/lang/Integer";
    }

    /** A NaN compares as greater where the test is for less, and the reverse, so that it fails every test but {@code ne}. */
    private static Expr compareFloats(int jump, Expr left, Expr right) {
        int nanIsLess = left.kind == Kind.FLOAT ? FCMPL : DCMPL;
        return Expr.condition(
                jump, Expr.op(jump == IFLT || jump == IFLE ? nanIsLess + 1 : nanIsLess, Kind.INT, left, right));
    }

    /** The JIT removes an operation with a zero, a one or a NaN, which would leave a signalling NaN as it was. */
    private static Expr arithmetic(int intOpcode, Expr left, Expr right) {
        Expr result = Exprs.binary(intOpcode, left, right);
        return mayFold(intOpcode, left) || mayFold(intOpcode, right) ? quiet(result) : result;
    }

    private static boolean mayFold(int intOpcode, Expr operand) {
        if (!operand.isConstant()) {
            return false;
        }
        double value = operand.kind == Kind.FLOAT
                ? Float.intBitsToFloat((int) operand.constant)
                : Double.longBitsToDouble(operand.constant);
        return Double.isNaN(value) || Math.abs(value) == (intOpcode == IADD || intOpcode == ISUB ? 0 : 1);
    }

    private static Expr quiet(Expr value) {
        return Expr.use(value.kind == Kind.FLOAT ? QUIET_FLOAT : QUIET_DOUBLE, value);
    }

    private static Expr jdk(String owner, String name, Kind result, Expr... operands) {
        StringBuilder descriptor = new StringBuilder("(");
        for (Expr operand : operands) {
            descriptor.append(operand.kind.descriptor());
        }
        return Expr.use(
                Member.staticMethod(
                        owner,
                        name,
                        descriptor.append(')').append(result.descriptor()).toString()),
                operands);
    }
}
