package dev.porcini.wasm.internal.compiler.lanes;

import static dev.porcini.wasm.internal.syntax.Opcode.F32_DEMOTE_F64;
import static dev.porcini.wasm.internal.syntax.Opcode.F64_PROMOTE_F32;

import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.syntax.Opcode;
import java.util.Locale;

/** The instructions that take or give floats, lane by lane, as Wasm's scalar instructions of the same names. */
final class FloatLanes {
    private final ScalarAlgebra algebra;
    private final LaneInstruction instruction;
    private final VectorBytes[] operands;

    FloatLanes(ScalarAlgebra algebra, LaneInstruction instruction, VectorBytes[] operands) {
        this.algebra = algebra;
        this.instruction = instruction;
        this.operands = operands;
    }

    Scalar compute(int lane) {
        if (lane >= instruction.source().count) {
            return algebra.of(0);
        }
        Scalar a = operand(0, lane);
        String operation = instruction.operation();
        String sign = instruction.isSigned() ? "_S" : "_U";
        return switch (operation) {
            case "eq", "ne", "lt", "gt", "le", "ge" -> {
                Kind mask = a.kind == Kind.FLOAT ? Kind.INT : Kind.LONG;
                Scalar set = algebra.list.constant(mask, -1);
                yield algebra.select(scalar(operation), a, operand(1, lane), set, algebra.like(set, 0));
            }
            case "pmin" -> algebra.select(scalar("lt"), operand(1, lane), a, operand(1, lane), a);
            case "pmax" -> algebra.select(scalar("lt"), a, operand(1, lane), operand(1, lane), a);
            case "madd" -> algebra.apply(scalar("add"), product(lane), operand(2, lane));
            case "nmadd" -> algebra.apply(scalar("sub"), operand(2, lane), product(lane));
            case "convert" -> algebra.apply(scalar("convert_I32" + sign), a);
            case "demote" -> algebra.apply(F32_DEMOTE_F64, a);
            case "promote" -> algebra.apply(F64_PROMOTE_F32, a);
            default -> {
                if (instruction.result() == LaneLayout.INTS) {
                    yield algebra.apply(Opcode.valueOf("I32_TRUNC_SAT_" + typeOf(instruction.source()) + sign), a);
                }
                yield operands.length == 1
                        ? algebra.apply(scalar(operation), a)
                        : algebra.apply(scalar(operation), a, operand(1, lane));
            }
        };
    }

    private Scalar operand(int position, int lane) {
        return operands[position].lane(instruction.source(), lane);
    }

    private Scalar product(int lane) {
        return algebra.apply(scalar("mul"), operand(0, lane), operand(1, lane));
    }

    private Opcode scalar(String operation) {
        return Opcode.valueOf(typeOf(instruction.result()) + "_" + operation.toUpperCase(Locale.ROOT));
    }

    private static String typeOf(LaneLayout layout) {
        return layout == LaneLayout.FLOATS ? "F32" : "F64";
    }
}
