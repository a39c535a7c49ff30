package dev.porcini.wasm.internal.compiler.lanes;

import dev.porcini.wasm.internal.compiler.lanes.FlowNode.Role;
import dev.porcini.wasm.internal.compiler.lanes.LaneInstruction.Family;
import dev.porcini.wasm.internal.syntax.V128;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a layout for each node and web. Wishes go backwards from the instructions that need a layout, and then each node that
 * has a choice takes the lanes that its operands are in, or failing that the ones that its users wish for.
 */
final class LayoutChoice {
    /** The second round takes what the first found through the loops. */
    private static final int ROUNDS = 2;

    private LayoutChoice() {}

    static void make(List<FlowRegion> regions) {
        List<FlowNode> nodes = new ArrayList<>();
        for (FlowRegion region : regions) {
            nodes.addAll(region.nodes);
        }
        for (FlowNode node : nodes) {
            if (node.role == Role.DEPARTURE
                    && node.operands[0] == node.web().definitions.getFirst()) {
                node.web().constant = constantOf(node.web());
            }
        }
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = nodes.size() - 1; i >= 0; i--) {
                passWish(nodes.get(i));
            }
        }
        for (int round = 0; round < ROUNDS; round++) {
            for (FlowNode node : nodes) {
                node.layout = layoutOf(node);
            }
        }
    }

    private static long @Nullable [] constantOf(Web web) {
        long[] constant = web.definitions.getFirst().constant();
        for (FlowNode definition : web.definitions) {
            if (!Arrays.equals(constant, definition.constant())) {
                return null;
            }
        }
        return constant;
    }

    private static void passWish(FlowNode node) {
        if (node.role == Role.ARRIVAL) {
            node.web().wanted = better(node.web().wanted, node.wanted);
            return;
        }
        LaneLayout wish = switch (node.role) {
            case DEPARTURE -> node.web().wanted;
            case INSTRUCTION -> wishOf(node, node.instruction());
            default -> node.wanted;
        };
        for (FlowNode operand : node.operands) {
            if (operand.isVector) {
                operand.wanted = better(operand.wanted, wish);
            }
        }
    }

    private static @Nullable LaneLayout wishOf(FlowNode node, LaneInstruction instruction) {
        return switch (instruction.family()) {
            case PACKED -> LaneLayout.HALVES;
            case LANEWISE -> instruction.source();
            case EITHER ->
                isLanes(node.wanted) && instruction.result() == LaneLayout.SHORTS ? instruction.source() : null;
            case MOVE, BITWISE -> node.wanted;
        };
    }

    private static @Nullable LaneLayout layoutOf(FlowNode node) {
        return switch (node.role) {
            case ARRIVAL -> node.web().constant != null ? null : node.web().layout;
            case DEPARTURE -> {
                Web web = node.web();
                LaneLayout given = resultOf(node.operands[0]);
                // Eight variables are worth it only where they spare packing as well as unpacking.
                LaneLayout wish = web.wanted == LaneLayout.SHORTS ? null : web.wanted;
                web.layout = better(web.layout, given != null && (wish == null || !isLanes(given)) ? given : wish);
                yield null;
            }
            case INSTRUCTION -> layoutOf(node, node.instruction());
            case CHOICE -> bitwiseLayout(node);
            case INPUT, STATEMENT, EXIT -> null;
        };
    }

    private static @Nullable LaneLayout layoutOf(FlowNode node, LaneInstruction instruction) {
        return switch (instruction.family()) {
            case PACKED -> LaneLayout.HALVES;
            case LANEWISE -> instruction.result();
            case EITHER -> {
                LaneLayout given = ofOperands(node);
                if (!node.isVector) {
                    yield given != null && given.width == Integer.BYTES ? LaneLayout.INTS : LaneLayout.HALVES;
                }
                boolean isWanted = isLanes(node.wanted) && instruction.result() == LaneLayout.SHORTS;
                yield isWanted || isLanes(given) ? LaneLayout.SHORTS : LaneLayout.HALVES;
            }
            case BITWISE -> bitwiseLayout(node);
            case MOVE -> moveLayout(node, instruction);
        };
    }

    /** Unpacking first would only make more operations of it, unless the lanes can be loaded as they are. */
    private static LaneLayout bitwiseLayout(FlowNode node) {
        LaneLayout given = ofOperands(node);
        if (given == null || !isLanes(given)) {
            LaneLayout wanted = node.wanted;
            return given == null && wanted != null && wanted != LaneLayout.SHORTS ? wanted : LaneLayout.HALVES;
        }
        LaneLayout wanted = node.wanted;
        return wanted != null && wanted.isFloat() && wanted.width == given.width ? wanted : given;
    }

    private static @Nullable LaneLayout moveLayout(FlowNode node, LaneInstruction instruction) {
        LaneLayout given = ofOperands(node);
        byte[] picks = node.picks();
        if (picks == null) {
            return switch (instruction.operation()) {
                case "swizzle" -> LaneLayout.HALVES;
                case "replace_lane" ->
                    given != null || instruction.width() == Short.BYTES ? given : instruction.result();
                case "splat" -> instruction.result().isFloat() ? instruction.result() : null;
                default -> null;
            };
        }
        int grain = grainOf(node, picks);
        if (grain == 1) {
            return LaneLayout.HALVES;
        } else if (grain == Short.BYTES) {
            return LaneLayout.SHORTS;
        }
        return given != null && isLanes(given) && given.width > grain ? LaneLayout.INTS : given;
    }

    /** The widest lanes, up to eight bytes, of which a shuffle fills each from one place, apart from constants. */
    private static int grainOf(FlowNode node, byte[] picks) {
        boolean[] isConstant = {node.operands[0].constant() != null, node.operands[1].constant() != null};
        int grain = Long.BYTES;
        int previous = -1;
        for (int i = 0; i < picks.length; i++) {
            if (picks[i] < 0 || isConstant[picks[i] / V128.BYTES]) {
                continue;
            }
            if (previous >= 0 && picks[i] - picks[previous] != i - previous) {
                grain = Math.min(grain, Integer.highestOneBit(i ^ previous));
            }
            previous = i;
        }
        return grain;
    }

    private static @Nullable LaneLayout ofOperands(FlowNode node) {
        LaneLayout layout = null;
        for (FlowNode operand : node.operands) {
            if (operand.isVector) {
                layout = better(layout, resultOf(operand));
            }
        }
        return layout;
    }

    /** Narrowing to bytes may compute in lanes, but whatever follows takes halves. */
    private static @Nullable LaneLayout resultOf(FlowNode node) {
        boolean givesBytes = node.role == Role.INSTRUCTION
                && node.instruction().family() == Family.EITHER
                && node.instruction().width() == 1;
        return givesBytes ? LaneLayout.HALVES : node.layout;
    }

    /** Lanes come before halves, and halves before nothing. Of two equals the first stays. */
    private static @Nullable LaneLayout better(@Nullable LaneLayout first, @Nullable LaneLayout second) {
        return first == null || (!isLanes(first) && second != null) ? second : first;
    }

    private static boolean isLanes(@Nullable LaneLayout layout) {
        return layout != null && layout != LaneLayout.HALVES;
    }
}
