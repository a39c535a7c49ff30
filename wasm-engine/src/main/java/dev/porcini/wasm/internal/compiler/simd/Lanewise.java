package dev.porcini.wasm.internal.compiler.simd;

import dev.porcini.wasm.internal.compiler.simd.Payloads.Box;
import dev.porcini.wasm.internal.compiler.simd.Payloads.Mask;
import jdk.internal.vm.vector.VectorSupport;
import jdk.internal.vm.vector.VectorSupport.BinaryOperation;
import jdk.internal.vm.vector.VectorSupport.UnaryOperation;
import jdk.internal.vm.vector.VectorSupport.VectorBroadcastIntOp;

/** An operation on each lane: its number for HotSpot, and its fallback. */
public enum Lanewise implements UnaryOperation<Box, Mask>, BinaryOperation<Box, Mask>, VectorBroadcastIntOp<Box, Mask> {
    ABS(VectorSupport.VECTOR_OP_ABS),
    SQRT(VectorSupport.VECTOR_OP_SQRT),
    COUNT_ONES(VectorSupport.VECTOR_OP_BIT_COUNT),
    ADD(VectorSupport.VECTOR_OP_ADD),
    SUB(VectorSupport.VECTOR_OP_SUB),
    MUL(VectorSupport.VECTOR_OP_MUL),
    DIV(VectorSupport.VECTOR_OP_DIV),
    MIN(VectorSupport.VECTOR_OP_MIN),
    MAX(VectorSupport.VECTOR_OP_MAX),
    MIN_UNSIGNED(VectorSupport.VECTOR_OP_UMIN),
    MAX_UNSIGNED(VectorSupport.VECTOR_OP_UMAX),
    ADD_SATURATING(VectorSupport.VECTOR_OP_SADD),
    SUB_SATURATING(VectorSupport.VECTOR_OP_SSUB),
    ADD_SATURATING_UNSIGNED(VectorSupport.VECTOR_OP_SUADD),
    SUB_SATURATING_UNSIGNED(VectorSupport.VECTOR_OP_SUSUB),
    AND(VectorSupport.VECTOR_OP_AND),
    OR(VectorSupport.VECTOR_OP_OR),
    XOR(VectorSupport.VECTOR_OP_XOR),
    SHIFT_LEFT(VectorSupport.VECTOR_OP_LSHIFT),
    SHIFT_RIGHT(VectorSupport.VECTOR_OP_RSHIFT),
    SHIFT_RIGHT_UNSIGNED(VectorSupport.VECTOR_OP_URSHIFT);

    final int number;

    Lanewise(int number) {
        this.number = number;
    }

    @Override
    public Box apply(Box a, Mask unused) {
        return apply(a, 0, unused);
    }

    @Override
    public Box apply(Box a, int count, Mask unused) {
        Shape shape = a.shape();
        return shape.of(half(shape, a.half(0), 0, count), half(shape, a.half(1), 0, count));
    }

    @Override
    public Box apply(Box a, Box b, Mask unused) {
        Shape shape = a.shape();
        return shape.of(half(shape, a.half(0), b.half(0), 0), half(shape, a.half(1), b.half(1), 0));
    }

    private long half(Shape shape, long a, long b, int count) {
        if (this == AND || this == OR || this == XOR) {
            return integer(a, b, 0, -1);
        }
        long result = 0;
        for (int bit = 0; bit < Long.SIZE; bit += shape.bits) {
            result |= (lane(shape, shape.lane(a, bit), shape.lane(b, bit), count) & shape.laneMask()) << bit;
        }
        return result;
    }

    private long lane(Shape shape, long a, long b, int count) {
        if (shape == Shape.FLOATS) {
            // A double has more than twice a float's precision, so rounding twice gives the same float.
            return Float.floatToIntBits((float) real(Float.intBitsToFloat((int) a), Float.intBitsToFloat((int) b)));
        }
        return shape == Shape.DOUBLES
                ? Double.doubleToLongBits(real(Double.longBitsToDouble(a), Double.longBitsToDouble(b)))
                : integer(a, b, count, shape.laneMask());
    }

    private double real(double a, double b) {
        return switch (this) {
            case SQRT -> Math.sqrt(a);
            case ADD -> a + b;
            case SUB -> a - b;
            case MUL -> a * b;
            case DIV -> a / b;
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            default -> throw new IllegalStateException(this + " is for integers");
        };
    }

    /** Wasm has the unsigned and saturating operations only for lanes narrower than a {@code long}. */
    private long integer(long a, long b, int count, long mask) {
        return switch (this) {
            case ABS -> Math.abs(a);
            case COUNT_ONES -> Long.bitCount(a & mask);
            case ADD -> a + b;
            case SUB -> a - b;
            case MUL -> a * b;
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case MIN_UNSIGNED -> Math.min(a & mask, b & mask);
            case MAX_UNSIGNED -> Math.max(a & mask, b & mask);
            case ADD_SATURATING -> Math.clamp(a + b, ~(mask >> 1), mask >> 1);
            case SUB_SATURATING -> Math.clamp(a - b, ~(mask >> 1), mask >> 1);
            case ADD_SATURATING_UNSIGNED -> Math.min((a & mask) + (b & mask), mask);
            case SUB_SATURATING_UNSIGNED -> Math.max((a & mask) - (b & mask), 0);
            case AND -> a & b;
            case OR -> a | b;
            case XOR -> a ^ b;
            case SHIFT_LEFT -> a << count;
            case SHIFT_RIGHT -> a >> count;
            case SHIFT_RIGHT_UNSIGNED -> (a & mask) >>> count;
            case SQRT, DIV -> throw new IllegalStateException(this + " is for floats");
        };
    }
}
