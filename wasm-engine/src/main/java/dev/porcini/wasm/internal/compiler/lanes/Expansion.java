package dev.porcini.wasm.internal.compiler.lanes;

import static dev.porcini.wasm.internal.syntax.Opcode.I32_NE;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.compiler.lanes.FlowNode.Role;
import dev.porcini.wasm.internal.compiler.lanes.Scalar.Form;
import dev.porcini.wasm.internal.compiler.lowering.OperationMethods;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.V128;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Turns a region's nodes into scalars. It makes every lane of every result, and leaves it to the writer to drop those unused. */
final class Expansion {
    private final ScalarAlgebra algebra;
    private final ScalarList list;
    private final LaneVariables variables;

    private Expansion(FlowRegion region, LaneVariables variables) {
        list = new ScalarList(region.successors.contains(region));
        algebra = new ScalarAlgebra(list);
        this.variables = variables;
    }

    static List<Scalar> of(FlowRegion region, LaneVariables variables) {
        Expansion expansion = new Expansion(region, variables);
        for (FlowNode node : region.nodes) {
            expansion.expand(node);
        }
        return expansion.list.all;
    }

    private void expand(FlowNode node) {
        switch (node.role) {
            case ARRIVAL -> node.bytes = arrive(node.web());
            case DEPARTURE -> depart(node.web(), bytesOf(node.operands[0]));
            case CHOICE -> node.bytes = choose(node);
            case INPUT -> node.scalar = step(Form.INPUT, node.tree().kind, node, node.tree().effects);
            case STATEMENT ->
                step(Form.STATEMENT, Kind.VOID, node, ((Statement) Objects.requireNonNull(node.subject())).effects());
            case EXIT -> step(Form.EXIT, Kind.VOID, node, 0);
            case INSTRUCTION -> {
                if (node.isVector) {
                    node.bytes = vector(node, node.instruction());
                } else if (node.is(Opcode.V128_STORE)) {
                    store(scalarOf(node.operands[0]), bytesOf(node.operands[1]));
                } else {
                    node.scalar = scalar(node, node.instruction());
                }
            }
        }
    }

    private Scalar step(Form form, Kind kind, FlowNode node, int effects) {
        Scalar[] operands = new Scalar[node.operands.length];
        for (int i = 0; i < operands.length; i++) {
            operands[i] = scalarOf(node.operands[i]);
        }
        return list.step(new Scalar(form, kind, node.subject(), 0, operands), effects);
    }

    private VectorBytes arrive(Web web) {
        long[] constant = web.constant;
        if (constant != null) {
            return new VectorBytes(
                    algebra, list.constant(Kind.LONG, constant[0]), list.constant(Kind.LONG, constant[1]));
        }
        LaneLayout layout = layoutOf(web);
        Scalar[] lanes = new Scalar[layout.count];
        for (int i = 0; i < lanes.length; i++) {
            lanes[i] = list.held(variables.lanesOf(web.variable, layout)[i]);
        }
        return new VectorBytes(algebra, lanes);
    }

    private void depart(Web web, VectorBytes vector) {
        LaneLayout layout = layoutOf(web);
        for (int i = 0; web.constant == null && i < layout.count; i++) {
            Variable target = variables.lanesOf(web.variable, layout)[i];
            list.step(new Scalar(Form.ASSIGN, Kind.VOID, target, 0, vector.lane(layout, i)), 0);
        }
    }

    private static LaneLayout layoutOf(Web web) {
        return Objects.requireNonNullElse(web.layout, LaneLayout.HALVES);
    }

    private VectorBytes choose(FlowNode node) {
        LaneLayout layout = Objects.requireNonNull(node.layout);
        Scalar[] lanes = new Scalar[layout.count];
        for (int i = 0; i < lanes.length; i++) {
            lanes[i] = algebra.select(
                    I32_NE,
                    scalarOf(node.operands[0]),
                    algebra.of(0),
                    bytesOf(node.operands[1]).lane(layout, i),
                    bytesOf(node.operands[2]).lane(layout, i));
        }
        return new VectorBytes(algebra, lanes);
    }

    private void store(Scalar address, VectorBytes vector) {
        List<Scalar> stores = new ArrayList<>();
        for (int half = 0; half < V128.BYTES; half += Long.BYTES) {
            int width = vector.storedWidth(half);
            for (int offset = half; offset < half + Long.BYTES; offset += width) {
                Kind whole = vector.kindAt(offset, width);
                Kind kind = whole != Kind.VOID ? whole : width == Long.BYTES ? Kind.LONG : Kind.INT;
                Scalar value = vector.piece(offset, width, kind);
                value = width < Integer.BYTES ? ScalarAlgebra.lowBytes(value, width) : value;
                stores.add(new Scalar(Form.STORE, Kind.VOID, ScalarList.unitOf(kind, width), offset, address, value));
            }
        }
        // Only now, so that every part sees the memory as it was before the first store.
        for (Scalar store : stores) {
            list.step(store, Expr.ACTS);
        }
    }

    private Scalar scalar(FlowNode node, LaneInstruction instruction) {
        VectorBytes vector = bytesOf(node.operands[0]);
        int width = instruction.width();
        if (instruction.family() == LaneInstruction.Family.MOVE) {
            int lane = (int) node.operands[1].tree().constant;
            return width < Integer.BYTES
                    ? algebra.extend(vector.lane(width, lane), width, instruction.isSigned())
                    : vector.lane(instruction.result(), lane);
        }
        return node.layout == LaneLayout.INTS
                ? new IntegerLanes(algebra, instruction, vector, vector).summarize()
                : algebra.call(OperationMethods.of(instruction.opcode()).low(), halves(node, 0, 1));
    }

    private VectorBytes vector(FlowNode node, LaneInstruction instruction) {
        return switch (instruction.family()) {
            case MOVE -> move(node, instruction);
            case BITWISE ->
                new BitwiseLanes(algebra, instruction, vectorsOf(node)).compute(Objects.requireNonNull(node.layout));
            case LANEWISE -> inLanes(node, instruction);
            case EITHER -> node.layout == LaneLayout.HALVES ? inHalves(node, instruction) : inLanes(node, instruction);
            case PACKED -> inHalves(node, instruction);
        };
    }

    private VectorBytes move(FlowNode node, LaneInstruction instruction) {
        FlowNode[] operands = node.operands;
        int width = instruction.width();
        VectorBytes result = new VectorBytes(algebra);
        switch (instruction.operation()) {
            case "const" -> {
                result.setLane(0, Long.BYTES, scalarOf(operands[0]));
                result.setLane(1, Long.BYTES, scalarOf(operands[1]));
            }
            case "load" -> result.setLane(0, V128.BYTES, list.memory(scalarOf(operands[0])));
            case "load64" -> {
                result.setLane(0, Long.BYTES, list.memory(scalarOf(operands[0])));
                result.setLane(1, Long.BYTES, list.constant(Kind.LONG, 0));
            }
            case "splat" -> {
                for (int lane = 0; lane < V128.BYTES / width; lane++) {
                    result.setLane(lane, width, scalarOf(operands[0]));
                }
            }
            case "replace_lane" -> {
                for (int i = 0; i < V128.BYTES; i++) {
                    result.setByte(i, bytesOf(operands[0]), i);
                }
                result.setLane((int) operands[2].tree().constant, width, scalarOf(operands[1]));
            }
            default -> {
                byte[] picks = node.picks();
                if (picks == null) {
                    return inHalves(node, instruction);
                }
                for (int i = 0; i < picks.length; i++) {
                    if (picks[i] < 0) {
                        result.setLane(i, 1, algebra.of(0));
                    } else {
                        result.setByte(i, bytesOf(operands[picks[i] / V128.BYTES]), picks[i] % V128.BYTES);
                    }
                }
            }
        }
        return result;
    }

    private VectorBytes inLanes(FlowNode node, LaneInstruction instruction) {
        Scalar[] lanes = new Scalar[V128.BYTES / instruction.width()];
        if (instruction.result().isFloat() || instruction.source().isFloat()) {
            FloatLanes floats = new FloatLanes(algebra, instruction, vectorsOf(node));
            for (int i = 0; i < lanes.length; i++) {
                lanes[i] = floats.compute(i);
            }
        } else {
            FlowNode last = node.operands[node.operands.length - 1];
            VectorBytes first = bytesOf(node.operands[0]);
            IntegerLanes integers =
                    new IntegerLanes(algebra, instruction, first, last.isVector ? bytesOf(last) : first);
            for (int i = 0; i < lanes.length; i++) {
                lanes[i] = last.isVector ? integers.compute(i) : integers.shift(i, scalarOf(last));
            }
        }
        return new VectorBytes(algebra, lanes);
    }

    private VectorBytes inHalves(FlowNode node, LaneInstruction instruction) {
        OperationMethods methods = OperationMethods.of(instruction.opcode());
        Member high = methods.high();
        if (high == null) {
            return new VectorBytes(
                    algebra,
                    algebra.call(methods.low(), halves(node, 0)),
                    algebra.call(methods.low(), halves(node, 1)));
        }
        Scalar[] operands = halves(node, 0, 1);
        return new VectorBytes(algebra, algebra.call(methods.low(), operands), algebra.call(high, operands));
    }

    /** A node's operands, with some halves in place of each vector. */
    private Scalar[] halves(FlowNode node, int... halves) {
        List<Scalar> operands = new ArrayList<>();
        for (FlowNode operand : node.operands) {
            if (operand.isVector) {
                for (int half : halves) {
                    operands.add(bytesOf(operand).lane(LaneLayout.HALVES, half));
                }
            } else {
                operands.add(scalarOf(operand));
            }
        }
        return operands.toArray(new Scalar[0]);
    }

    private static VectorBytes[] vectorsOf(FlowNode node) {
        VectorBytes[] vectors = new VectorBytes[node.operands.length];
        for (int i = 0; i < vectors.length; i++) {
            vectors[i] = bytesOf(node.operands[i]);
        }
        return vectors;
    }

    private static VectorBytes bytesOf(FlowNode node) {
        return Objects.requireNonNull(node.bytes);
    }

    private Scalar scalarOf(FlowNode node) {
        return node.role == Role.INPUT && node.tree().isConstant()
                ? list.constant(node.tree().kind, node.tree().constant)
                : Objects.requireNonNull(node.scalar);
    }
}
