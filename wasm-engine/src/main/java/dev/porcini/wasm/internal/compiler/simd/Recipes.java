package dev.porcini.wasm.internal.compiler.simd;

import static dev.porcini.wasm.internal.compiler.simd.Lanewise.ABS;
import static dev.porcini.wasm.internal.compiler.simd.Lanewise.ADD;
import static dev.porcini.wasm.internal.compiler.simd.Lanewise.ADD_SATURATING;
import static dev.porcini.wasm.internal.compiler.simd.Lanewise.ADD_SATURATING_UNSIGNED;
import static dev.porcini.wasm.internal.compiler.simd.Lanewise.AND;
import static dev.porcini.wasm.internal.compiler.simd.Lanewise.COUNT_ONES;
import static dev.porcini.wasm.internal.compiler.simd.Lanewise.DIV;
import static dev.porcini.wasm.internal.compiler.simd.Lanewise.MAX;
import static dev.porcini.wasm.internal.compiler.simd.Lanewise.MAX_UNSIGNED;
import static dev.porcini.wasm.internal.compiler.simd.Lanewise.MIN;
import static dev.porcini.wasm.internal.compiler.simd.Lanewise.MIN_UNSIGNED;
import static dev.porcini.wasm.internal.compiler.simd.Lanewise.MUL;
import static dev.porcini.wasm.internal.compiler.simd.Lanewise.OR;
import static dev.porcini.wasm.internal.compiler.simd.Lanewise.SHIFT_LEFT;
import static dev.porcini.wasm.internal.compiler.simd.Lanewise.SHIFT_RIGHT;
import static dev.porcini.wasm.internal.compiler.simd.Lanewise.SHIFT_RIGHT_UNSIGNED;
import static dev.porcini.wasm.internal.compiler.simd.Lanewise.SQRT;
import static dev.porcini.wasm.internal.compiler.simd.Lanewise.SUB;
import static dev.porcini.wasm.internal.compiler.simd.Lanewise.SUB_SATURATING;
import static dev.porcini.wasm.internal.compiler.simd.Lanewise.SUB_SATURATING_UNSIGNED;
import static dev.porcini.wasm.internal.compiler.simd.Lanewise.XOR;
import static dev.porcini.wasm.internal.compiler.simd.Shape.BYTES;
import static dev.porcini.wasm.internal.compiler.simd.Shape.FLOATS;
import static dev.porcini.wasm.internal.compiler.simd.Shape.INTS;
import static dev.porcini.wasm.internal.compiler.simd.Shape.SHORTS;
import static jdk.internal.vm.vector.VectorSupport.BT_eq;
import static jdk.internal.vm.vector.VectorSupport.BT_ge;
import static jdk.internal.vm.vector.VectorSupport.BT_gt;
import static jdk.internal.vm.vector.VectorSupport.BT_le;
import static jdk.internal.vm.vector.VectorSupport.BT_lt;
import static jdk.internal.vm.vector.VectorSupport.BT_ne;
import static jdk.internal.vm.vector.VectorSupport.BT_ugt;
import static jdk.internal.vm.vector.VectorSupport.BT_unsigned_compare;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.simd.Intrinsics.Value;
import dev.porcini.wasm.internal.syntax.Opcode;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * One plain vector instruction in terms of the intrinsics. A recipe with more than about a dozen of them would be too large
 * for HotSpot to inline, and so calls other instructions.
 */
final class Recipes {
    private static final Member SIGNUM = Member.staticMethod("java/lang/Long", "signum", "(J)I");

    /** What needs no mask. On x86 HotSpot has none for two lanes. */
    private static final Set<String> FOR_TWO_LANES = Set.of(
            "splat",
            "add",
            "sub",
            "mul",
            "div",
            "neg",
            "sqrt",
            "min",
            "max",
            "shl",
            "shr_s",
            "shr_u",
            "relaxed_min",
            "relaxed_max",
            "relaxed_madd",
            "relaxed_nmadd",
            "relaxed_laneselect");

    private final Intrinsics code;
    private final String prefix;
    private final String name;
    private final Shape shape;
    private final Expr[] parameters;

    Recipes(Intrinsics code, Opcode opcode, Expr[] parameters) {
        this.code = code;
        this.parameters = parameters;
        prefix = opcode.text().substring(0, opcode.text().indexOf('.') + 1);
        name = opcode.text().substring(prefix.length());
        shape = switch (prefix) {
            case "i16x8." -> SHORTS;
            case "i32x4." -> INTS;
            case "i64x2." -> Shape.LONGS;
            case "f32x4." -> FLOATS;
            case "f64x2." -> Shape.DOUBLES;
            default -> BYTES;
        };
    }

    /** The instruction's result, or null if it has no recipe and runs on two {@code long}s. */
    @Nullable
    Expr result() {
        if (shape.bits == Long.SIZE
                && !FOR_TWO_LANES.contains(name)
                && !name.startsWith("ext")
                && !(shape.isFloat() && name.equals("abs"))) {
            return null;
        }
        return switch (name) {
            case "bitmask" -> Expr.op(Opcodes.L2I, Kind.INT, lanesThatAre(BT_lt));
            case "any_true" -> Expr.use(SIGNUM, lanesThatAre(BT_ne));
            case "all_true" -> Expr.op(Opcodes.IXOR, Kind.INT, Expr.use(SIGNUM, lanesThatAre(BT_eq)), Expr.of(1));
            default -> {
                Value vector = anyLanes();
                yield vector == null ? null : code.as(BYTES, vector);
            }
        };
    }

    private @Nullable Value anyLanes() {
        return switch (name) {
            case "splat" -> code.splat(shape, scalarBits());
            case "add" -> binary(ADD);
            case "sub" -> binary(SUB);
            case "mul" -> binary(MUL);
            case "eq" -> comparison(BT_eq);
            case "ne" -> comparison(BT_ne);
            case "lt", "lt_s", "lt_u" -> comparison(BT_lt);
            case "le", "le_s", "le_u" -> comparison(BT_le);
            case "gt", "gt_s", "gt_u" -> comparison(BT_gt);
            case "ge", "ge_s", "ge_u" -> comparison(BT_ge);
            case "not" -> code.apply(XOR, BYTES, operand(0), all(-1));
            case "and" -> binary(AND);
            case "or" -> binary(OR);
            case "xor" -> binary(XOR);
            case "andnot" -> code.apply(AND, BYTES, operand(0), code.apply(XOR, BYTES, operand(1), all(-1)));
            case "bitselect", "relaxed_laneselect" -> {
                Value b = operand(1);
                yield code.apply(
                        XOR, BYTES, b, code.apply(AND, BYTES, code.apply(XOR, BYTES, operand(0), b), operand(2)));
            }
            default -> shape.isFloat() ? floatLanes() : integerLanes();
        };
    }

    private @Nullable Value integerLanes() {
        return switch (name) {
            case "abs" -> code.apply(ABS, shape, operand(0));
            case "neg" -> code.apply(SUB, shape, all(0), operand(0));
            case "popcnt" -> code.apply(COUNT_ONES, shape, operand(0));
            case "min_s" -> binary(MIN);
            case "max_s" -> binary(MAX);
            case "min_u" -> binary(MIN_UNSIGNED);
            case "max_u" -> binary(MAX_UNSIGNED);
            case "add_sat_s" -> binary(ADD_SATURATING);
            case "sub_sat_s" -> binary(SUB_SATURATING);
            case "add_sat_u" -> binary(ADD_SATURATING_UNSIGNED);
            case "sub_sat_u" -> binary(SUB_SATURATING_UNSIGNED);
            case "shl", "shr_s", "shr_u" -> {
                Expr count = Expr.op(Opcodes.IAND, Kind.INT, parameters[1], Expr.of(shape.bits - 1));
                yield code.shift(name.equals("shl") ? SHIFT_LEFT : rightShift(), shape, operand(0), count);
            }
            case "avgr_u" -> average(held(0), held(1));
            case "swizzle", "relaxed_swizzle" -> {
                Value indices = operand(1);
                yield code.select(
                        code.compare(BT_ugt, BYTES, indices, all(15)), all(0), code.permute(indices, operand(0)));
            }
            case "dot_i16x8_s" -> dot(ADD, held(0), held(1));
            case "relaxed_dot_i8x16_i7x16_s" -> dot(ADD_SATURATING, held(0), held(1));
            case "relaxed_dot_i8x16_i7x16_add_s" -> {
                Value pairs = call("i16x8.relaxed_dot_i8x16_i7x16_s", operand(0), operand(1));
                yield call("i32x4.add", call("i32x4.extadd_pairwise_i16x8_s", pairs), operand(2));
            }
            case "q15mulr_sat_s" -> call("i16x8.narrow_i32x4_s", roundedProducts("low"), roundedProducts("high"));
            case "trunc_sat_f32x4_s", "relaxed_trunc_f32x4_s" -> code.cast(FLOATS, INTS, operand(0));
            default -> resizing();
        };
    }

    private @Nullable Value resizing() {
        if (name.startsWith("extend_")) {
            return extend(extensionIndices(), operand(0));
        } else if (name.startsWith("extmul_")) {
            Value indices = code.hold(BYTES, extensionIndices());
            return code.apply(MUL, shape, extend(indices, operand(0)), extend(indices, operand(1)));
        } else if (name.startsWith("extadd_pairwise_")) {
            Value a = held(0);
            return code.apply(ADD, shape, lowerHalves(a), upperHalves(a));
        }
        return name.startsWith("narrow_") ? narrow() : null;
    }

    private @Nullable Value floatLanes() {
        long sign = 1L << (shape.bits - 1);
        Shape integers = Shape.integers(shape.bits);
        return switch (name) {
            case "abs" -> code.apply(AND, integers, operand(0), all(sign - 1));
            case "neg" -> code.apply(XOR, integers, operand(0), all(sign));
            case "sqrt" -> code.apply(SQRT, shape, operand(0));
            case "div" -> binary(DIV);
            // Adding -0 changes nothing but a signalling NaN, which these would hand back as it is.
            case "min", "relaxed_min" -> code.apply(ADD, shape, binary(MIN), all(sign));
            case "max", "relaxed_max" -> code.apply(ADD, shape, binary(MAX), all(sign));
            case "pmin", "pmax" -> {
                Value a = held(0);
                Value b = held(1);
                yield code.select(code.compare(name.equals("pmin") ? BT_gt : BT_lt, shape, a, b), b, a);
            }
            case "relaxed_madd" -> code.apply(ADD, shape, binary(MUL), operand(2));
            case "relaxed_nmadd" -> code.apply(SUB, shape, operand(2), binary(MUL));
            case "nearest" -> withSign(nearest(code.hold(shape, call(prefix + "abs", operand(0)))), sign);
            case "floor" -> {
                Value nearest = code.hold(shape, call(prefix + "nearest", operand(0)));
                Value above = code.compare(BT_gt, shape, nearest, operand(0));
                yield code.select(above, code.apply(SUB, shape, nearest, real(1)), nearest);
            }
            case "ceil" -> call(prefix + "neg", call(prefix + "floor", call(prefix + "neg", operand(0))));
            case "trunc" -> withSign(call(prefix + "floor", call(prefix + "abs", operand(0))), sign);
            case "convert_i32x4_s" -> code.cast(INTS, FLOATS, operand(0));
            case "convert_i32x4_u" -> {
                // Both terms are exact, so only the sum rounds.
                Value a = code.hold(INTS, operand(0));
                Value upper = code.cast(INTS, FLOATS, code.shift(SHIFT_RIGHT_UNSIGNED, INTS, a, Expr.of(Short.SIZE)));
                Value lower = code.cast(INTS, FLOATS, code.apply(AND, INTS, a, all(0xFFFF)));
                yield code.apply(ADD, shape, code.apply(MUL, shape, upper, real(0x1p16f)), lower);
            }
            default -> null;
        };
    }

    /** Adding a number whose last place is 1 rounds the fraction off. Anything as large has none. */
    private Value nearest(Value magnitude) {
        Value large = code.hold(shape, real(0x1p23f));
        Value rounded = code.apply(SUB, shape, code.apply(ADD, shape, magnitude, large), large);
        return code.select(code.compare(BT_ge, shape, magnitude, large), magnitude, rounded);
    }

    private Value withSign(Value magnitude, long sign) {
        return call("v128.bitselect", operand(0), magnitude, all(sign));
    }

    private Value average(Value a, Value b) {
        Value half = code.shift(SHIFT_RIGHT_UNSIGNED, shape, code.apply(XOR, shape, a, b), Expr.of(1));
        return code.apply(SUB, shape, code.apply(OR, shape, a, b), half);
    }

    private Value dot(Lanewise sum, Value a, Value b) {
        Value lower = code.apply(MUL, shape, lowerHalves(a), lowerHalves(b));
        return code.apply(sum, shape, lower, code.apply(MUL, shape, upperHalves(a), upperHalves(b)));
    }

    private Value roundedProducts(String half) {
        Value products = call("i32x4.extmul_" + half + "_i16x8_s", operand(0), operand(1));
        return code.shift(SHIFT_RIGHT, INTS, code.apply(ADD, INTS, products, code.splat(INTS, 1 << 14)), Expr.of(15));
    }

    /** The indices that copy each narrow lane of the low or high half into both halves of a wide one. */
    private Value extensionIndices() {
        int narrow = shape.bits / Short.SIZE;
        byte[] indices = new byte[16];
        for (int i = 0; i < indices.length; i++) {
            indices[i] = (byte) ((name.contains("_high_") ? Long.BYTES : 0) + i / (2 * narrow) * narrow + i % narrow);
        }
        return code.bytes(indices);
    }

    private Value extend(Value indices, Value a) {
        return upperHalves(code.permute(indices, a));
    }

    private Value narrow() {
        Shape wide = Shape.integers(2 * shape.bits);
        long most = isUnsigned() ? shape.laneMask() : shape.laneMask() >> 1;
        Value upper = code.hold(wide, code.splat(wide, most));
        Value lower = code.hold(wide, code.splat(wide, isUnsigned() ? 0 : ~most));
        int width = shape.bits / Byte.SIZE;
        byte[] indices = new byte[16];
        for (int i = 0; i < indices.length; i++) {
            indices[i] = (byte) (i / width * 2 * width + i % width);
        }
        return code.permute(
                code.bytes(indices),
                code.apply(MAX, wide, code.apply(MIN, wide, operand(0), upper), lower),
                code.apply(MAX, wide, code.apply(MIN, wide, operand(1), upper), lower));
    }

    private Value lowerHalves(Value a) {
        return upperHalves(code.shift(SHIFT_LEFT, shape, a, Expr.of(shape.bits / 2)));
    }

    private Value upperHalves(Value a) {
        return code.shift(rightShift(), shape, a, Expr.of(shape.bits / 2));
    }

    private Lanewise rightShift() {
        return isUnsigned() ? SHIFT_RIGHT_UNSIGNED : SHIFT_RIGHT;
    }

    private Value comparison(int condition) {
        int test = isUnsigned() ? condition | BT_unsigned_compare : condition;
        return code.select(code.compare(test, shape, operand(0), operand(1)), all(-1), all(0));
    }

    private Expr lanesThatAre(int conditionOnZero) {
        return code.bitsOf(code.compare(conditionOnZero, shape, operand(0), all(0)));
    }

    private Expr scalarBits() {
        Expr scalar = parameters[0];
        if (shape.isFloat()) {
            scalar = Expr.use(
                    shape == FLOATS
                            ? Member.method(Float.class, "floatToRawIntBits")
                            : Member.method(Double.class, "doubleToRawLongBits"),
                    scalar);
        }
        return scalar.kind == Kind.INT ? Expr.op(Opcodes.I2L, Kind.LONG, scalar) : scalar;
    }

    private boolean isUnsigned() {
        return name.endsWith("_u");
    }

    private Value binary(Lanewise operation) {
        return code.apply(operation, shape, operand(0), operand(1));
    }

    private Value all(long bits) {
        return code.splat(shape, bits);
    }

    private Value real(float value) {
        return all(Float.floatToRawIntBits(value));
    }

    private Value operand(int index) {
        return code.parameter(parameters[index]);
    }

    private Value held(int index) {
        return code.hold(shape, operand(index));
    }

    private Value call(String instruction, Value... operands) {
        Expr[] arguments = new Expr[operands.length];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = code.as(BYTES, operands[i]);
        }
        Opcode opcode = Opcode.valueOf(instruction.toUpperCase(Locale.ROOT).replace('.', '_'));
        return code.callOther(Objects.requireNonNull(VectorMethods.find(opcode)), arguments);
    }
}
