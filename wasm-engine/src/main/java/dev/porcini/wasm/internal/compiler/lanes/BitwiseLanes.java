package dev.porcini.wasm.internal.compiler.lanes;

import dev.porcini.wasm.internal.syntax.V128;

/** The instructions that do the same to every bit, and so can work in any layout. */
final class BitwiseLanes {
    private static final int ALL_BITS = 0xFF;

    private final ScalarAlgebra algebra;
    private final String operation;
    private final VectorBytes[] operands;

    BitwiseLanes(ScalarAlgebra algebra, LaneInstruction instruction, VectorBytes[] operands) {
        this.algebra = algebra;
        this.operation = instruction.operation();
        this.operands = operands;
    }

    VectorBytes compute(LaneLayout layout) {
        VectorBytes result = new VectorBytes(algebra);
        for (int i = 0; i < V128.BYTES; i++) {
            int copied = operandThatGives(i);
            if (copied < 0) {
                for (int lane = 0; lane < layout.count; lane++) {
                    result.setLane(lane, layout.width, lane(layout, lane));
                }
                break;
            }
            result.setByte(i, operands[copied], i);
        }
        return result;
    }

    /** The operand whose byte at an offset is also the result's, because of a constant there, or -1. */
    private int operandThatGives(int offset) {
        int first = operands[0].constantAt(offset);
        int last = operands[operands.length - 1].constantAt(offset);
        return switch (operation) {
            case "and" -> first == 0 || last == ALL_BITS ? 0 : last == 0 || first == ALL_BITS ? 1 : -1;
            case "or" -> last == 0 || first == ALL_BITS ? 0 : first == 0 || last == ALL_BITS ? 1 : -1;
            case "xor" -> last == 0 ? 0 : first == 0 ? 1 : -1;
            case "not", "andnot" -> -1;
            default -> last == ALL_BITS ? 0 : last == 0 ? 1 : -1;
        };
    }

    private Scalar lane(LaneLayout layout, int lane) {
        Scalar last = operands[operands.length - 1].lane(layout.width, lane);
        if (operation.equals("not")) {
            return algebra.not(last);
        }
        Scalar first = operands[0].lane(layout.width, lane);
        return switch (operation) {
            case "or" -> algebra.or(first, last);
            case "xor" -> algebra.xor(first, last);
            case "and" -> first.isMask() ? keep(1, first, layout, lane) : keep(0, last, layout, lane);
            case "andnot" -> keep(0, algebra.not(last), layout, lane);
            default -> {
                if (last.isMask()) {
                    yield algebra.selectBy(last, operands[0].lane(layout, lane), operands[1].lane(layout, lane));
                }
                Scalar second = operands[1].lane(layout.width, lane);
                yield algebra.xor(second, algebra.and(algebra.xor(first, second), last));
            }
        };
    }

    /** A float that a comparison keeps or clears need not leave its register. */
    private Scalar keep(int operand, Scalar mask, LaneLayout layout, int lane) {
        return mask.isMask() && layout.isFloat()
                ? algebra.selectBy(mask, operands[operand].lane(layout, lane), algebra.list.constant(layout.kind, 0))
                : algebra.and(operands[operand].lane(layout.width, lane), mask);
    }
}
