package dev.porcini.wasm.internal.compiler.lanes;

import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.compiler.lanes.FlowNode.Role;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Lists what a region does as nodes, in the order in which its trees would run. */
final class VectorFlow {
    private final FlowRegion region;
    private final Map<Variable, Integer> places = new HashMap<>();

    /** By vector variable, the value that it has now, and the one that its web at the region's start has. */
    private final @Nullable FlowNode[] current;

    private final @Nullable FlowNode[] handedOver;

    private VectorFlow(FlowRegion region, List<Variable> vectors) {
        this.region = region;
        current = new FlowNode[vectors.size()];
        handedOver = new FlowNode[vectors.size()];
        for (int i = 0; i < vectors.size(); i++) {
            places.put(vectors.get(i), i);
        }
    }

    static void describe(FlowRegion region, List<Variable> vectors) {
        if (usesVectors(region)) {
            new VectorFlow(region, vectors).describe();
        }
    }

    private static boolean usesVectors(FlowRegion region) {
        for (Block block : region.blocks) {
            for (Statement statement : block.statements) {
                if (usesVectors(statement.condition)
                        || usesVectors(statement.value)
                        || usesVectors(statement.otherwise)) {
                    return true;
                }
            }
            if (usesVectors(block.value)) {
                return true;
            }
        }
        return false;
    }

    private static boolean usesVectors(@Nullable Expr tree) {
        if (tree == null) {
            return false;
        }
        for (Expr operand : tree.operands) {
            if (usesVectors(operand)) {
                return true;
            }
        }
        return tree.form == Expr.Form.VECTOR || tree.kind == Kind.VECTOR;
    }

    private void describe() {
        for (Block block : region.blocks) {
            for (Statement statement : block.statements) {
                prepareFor(statement.effects());
                describe(statement);
            }
        }
        Expr value = region.blocks.getLast().value;
        prepareFor(value == null ? 0 : value.effects);
        FlowNode[] operands = scalarsIn(value);
        for (int i = region.assigned.nextSetBit(0); i >= 0; i = region.assigned.nextSetBit(i + 1)) {
            if (region.liveAtEnd.get(i)) {
                handOver(i, region.webAtEnd(i));
            }
        }
        add(Role.EXIT, false, value, operands);
    }

    /** Any call may leave for the handler, which finds the vectors in its webs. */
    private void prepareFor(int effects) {
        if (region.handler != null && (effects & Expr.CALLS) != 0) {
            BitSet live = region.handler.liveAtStart;
            for (int i = live.nextSetBit(0); i >= 0; i = live.nextSetBit(i + 1)) {
                handOver(i, region.webAtStart(i));
                handedOver[i] = current[i];
            }
        }
    }

    private void handOver(int vector, Web web) {
        FlowNode value = current[vector];
        if (value != null && (value != handedOver[vector] || web != region.webAtStart(vector))) {
            add(Role.DEPARTURE, false, web, value);
            web.definitions.add(value);
        }
    }

    private void describe(Statement statement) {
        Expr value = statement.value;
        if (value.kind != Kind.VECTOR && (value.form != Expr.Form.VECTOR || value.kind != Kind.VOID)) {
            add(Role.STATEMENT, false, statement, scalarsIn(statement.condition, value, statement.otherwise));
            return;
        }
        Expr condition = statement.condition;
        FlowNode node = condition == null
                ? nodeOf(value)
                : add(
                        Role.CHOICE,
                        true,
                        null,
                        nodeOf(condition.opcode == Opcodes.IFNE ? condition.operands[0] : condition),
                        nodeOf(value),
                        nodeOf(Objects.requireNonNull(statement.otherwise)));
        if (statement.target != null) {
            current[placeOf(statement.target)] = node;
        }
    }

    private FlowNode nodeOf(Expr tree) {
        if (tree.form == Expr.Form.VECTOR) {
            FlowNode[] operands = new FlowNode[tree.operands.length];
            for (int i = 0; i < operands.length; i++) {
                operands[i] = nodeOf(tree.operands[i]);
            }
            return add(Role.INSTRUCTION, tree.kind == Kind.VECTOR, LaneInstruction.of(tree.instruction()), operands);
        } else if (tree.isConstant()) {
            return new FlowNode(Role.INPUT, false, tree);
        } else if (tree.kind != Kind.VECTOR) {
            return add(Role.INPUT, false, tree, scalarsIn(tree));
        }
        int vector = placeOf(tree.variable());
        FlowNode value = current[vector];
        if (value == null) {
            value = add(Role.ARRIVAL, true, region.webAtStart(vector));
            current[vector] = value;
            handedOver[vector] = value;
        }
        return value;
    }

    private FlowNode[] scalarsIn(@Nullable Expr... trees) {
        List<FlowNode> scalars = new ArrayList<>();
        for (Expr tree : trees) {
            if (tree != null) {
                findScalars(tree, scalars);
            }
        }
        return scalars.toArray(new FlowNode[0]);
    }

    private void findScalars(Expr tree, List<FlowNode> scalars) {
        if (tree.form == Expr.Form.VECTOR) {
            scalars.add(nodeOf(tree));
        } else {
            for (Expr operand : tree.operands) {
                findScalars(operand, scalars);
            }
        }
    }

    private int placeOf(Variable variable) {
        return Objects.requireNonNull(places.get(variable));
    }

    private FlowNode add(Role role, boolean isVector, @Nullable Object subject, FlowNode... operands) {
        FlowNode node = new FlowNode(role, isVector, subject, operands);
        region.nodes.add(node);
        return node;
    }
}
