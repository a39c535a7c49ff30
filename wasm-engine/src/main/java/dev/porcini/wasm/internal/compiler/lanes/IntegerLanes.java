package dev.porcini.wasm.internal.compiler.lanes;

import dev.porcini.wasm.internal.syntax.V128;

/** The integer instructions, lane by lane. None branches, since a vector's lanes are data that no processor can predict. */
final class IntegerLanes {
    private final ScalarAlgebra algebra;
    private final LaneInstruction instruction;
    private final VectorBytes first;
    private final VectorBytes second;

    /** @param second the first again, where the instruction takes one vector */
    IntegerLanes(ScalarAlgebra algebra, LaneInstruction instruction, VectorBytes first, VectorBytes second) {
        this.algebra = algebra;
        this.instruction = instruction;
        this.first = first;
        this.second = second;
    }

    Scalar compute(int lane) {
        int from = instruction.firstLane() + lane;
        return switch (instruction.operation()) {
            case "add" -> algebra.add(bits(first, lane), bits(second, lane));
            case "sub" -> algebra.subtract(bits(first, lane), bits(second, lane));
            case "mul" -> algebra.multiply(bits(first, lane), bits(second, lane));
            case "neg" -> algebra.subtract(algebra.like(bits(first, lane), 0), bits(first, lane));
            case "abs" -> algebra.abs(value(first, lane));
            case "add_sat" -> saturate(algebra.add(value(first, lane), value(second, lane)));
            case "sub_sat" -> saturate(algebra.subtract(value(first, lane), value(second, lane)));
            case "min" -> ordered(algebra.min(ordered(value(first, lane)), ordered(value(second, lane))));
            case "max" -> ordered(algebra.max(ordered(value(first, lane)), ordered(value(second, lane))));
            case "avgr" -> round(algebra.add(value(first, lane), value(second, lane)), 1);
            case "q15mulr" -> round(product(lane), Short.SIZE - 1);
            case "q15mulr_sat" -> algebra.min(round(product(lane), Short.SIZE - 1), algebra.of(Short.MAX_VALUE));
            case "eq" -> isZero(algebra.xor(bits(first, lane), bits(second, lane)));
            case "ne" -> algebra.not(isZero(algebra.xor(bits(first, lane), bits(second, lane))));
            case "lt" -> isLess(value(first, lane), value(second, lane));
            case "gt" -> isLess(value(second, lane), value(first, lane));
            case "le" -> algebra.not(isLess(value(second, lane), value(first, lane)));
            case "ge" -> algebra.not(isLess(value(first, lane), value(second, lane)));
            case "extend" -> widened(first, from);
            case "extmul" -> algebra.multiply(widened(first, from), widened(second, from));
            case "extadd_pairwise" -> algebra.add(value(first, 2 * lane), value(first, 2 * lane + 1));
            case "dot" -> algebra.add(product(2 * lane), product(2 * lane + 1));
            case "narrow" -> {
                int count = V128.BYTES / instruction.sourceWidth();
                Scalar wide = bits(lane < count ? first : second, lane % count);
                yield saturate(algebra.extend(wide, instruction.sourceWidth(), true));
            }
            default -> throw new IllegalArgumentException(instruction.opcode() + " has no form in lanes");
        };
    }

    Scalar shift(int lane, Scalar anyCount) {
        Scalar count = algebra.and(anyCount, algebra.of(instruction.width() * Byte.SIZE - 1));
        if (instruction.operation().equals("shl")) {
            return algebra.shiftLeft(bits(first, lane), count);
        }
        Scalar value = instruction.width() == Long.BYTES ? bits(first, lane) : value(first, lane);
        return instruction.isSigned() ? algebra.shiftRight(value, count) : algebra.shiftRightUnsigned(value, count);
    }

    /** The result of {@code any_true}, or of {@code all_true} or {@code bitmask} on 32-bit lanes. */
    Scalar summarize() {
        Scalar summary = algebra.of(0);
        Scalar top = algebra.of(Integer.SIZE - 1);
        String operation = instruction.operation();
        for (int i = 0; i < LaneLayout.INTS.count; i++) {
            Scalar lane = first.lane(LaneLayout.INTS, i);
            summary = algebra.or(
                    summary,
                    switch (operation) {
                        case "any_true" -> lane;
                        case "all_true" -> algebra.not(signIfAny(lane));
                        default -> algebra.shiftLeft(algebra.shiftRightUnsigned(lane, top), algebra.of(i));
                    });
        }
        return switch (operation) {
            case "any_true" -> algebra.shiftRightUnsigned(signIfAny(summary), top);
            case "all_true" -> algebra.shiftRightUnsigned(algebra.not(summary), top);
            default -> summary;
        };
    }

    private Scalar bits(VectorBytes vector, int lane) {
        return vector.lane(instruction.sourceWidth(), lane);
    }

    private Scalar value(VectorBytes vector, int lane) {
        return algebra.extend(bits(vector, lane), instruction.sourceWidth(), instruction.isSigned());
    }

    private Scalar widened(VectorBytes vector, int lane) {
        Scalar value = value(vector, lane);
        return instruction.width() == Long.BYTES ? algebra.widen(value, instruction.isSigned()) : value;
    }

    private Scalar product(int lane) {
        return algebra.multiply(value(first, lane), value(second, lane));
    }

    private Scalar round(Scalar value, int droppedBits) {
        return algebra.shiftRight(algebra.add(value, algebra.of(1 << (droppedBits - 1))), algebra.of(droppedBits));
    }

    private Scalar saturate(Scalar value) {
        int mask = (1 << (instruction.width() * Byte.SIZE)) - 1;
        int greatest = instruction.isSigned() ? mask >> 1 : mask;
        return algebra.min(algebra.max(value, algebra.of(greatest - mask)), algebra.of(greatest));
    }

    /** Flipping the sign gives unsigned words the order of signed ones, and flipping it again undoes that. */
    private Scalar ordered(Scalar value) {
        boolean isUnsignedWord = !instruction.isSigned() && instruction.width() == Integer.BYTES;
        return isUnsignedWord ? algebra.xor(value, algebra.of(Integer.MIN_VALUE)) : value;
    }

    private Scalar isZero(Scalar bits) {
        Scalar value = algebra.extend(bits, instruction.width(), false);
        return signOf(value.min >= 0 ? algebra.add(value, algebra.of(-1)) : algebra.not(signIfAny(value)));
    }

    /** A value that is negative unless this one is zero. */
    private Scalar signIfAny(Scalar value) {
        return value.max <= 0 ? value : algebra.or(value, algebra.subtract(algebra.of(0), value));
    }

    /** The sign of the exact difference. */
    private Scalar isLess(Scalar a, Scalar b) {
        boolean isSigned = instruction.isSigned() || (a.min >= 0 && b.min >= 0);
        if (isSigned && a.min - b.max >= Integer.MIN_VALUE && a.max - b.min <= Integer.MAX_VALUE) {
            return signOf(algebra.subtract(a, b));
        }
        return algebra.wrap(signOf(algebra.subtract(algebra.widen(a, isSigned), algebra.widen(b, isSigned))));
    }

    private Scalar signOf(Scalar value) {
        return algebra.shiftRight(value, algebra.of(value.kind.slots() * Integer.SIZE - 1));
    }
}
