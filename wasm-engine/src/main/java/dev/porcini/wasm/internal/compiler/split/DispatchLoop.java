package dev.porcini.wasm.internal.compiler.split;

import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The heart of an interpreter: a wide switch in a loop too large for one piece, with the blocks that lead from the loop's
 * header to it and the small ones through which its cases get back. The root keeps these and calls each case directly.
 *
 * @param blocks the indices of the blocks for the root
 * @param cases the indices of the switch's targets
 */
record DispatchLoop(BitSet blocks, BitSet cases) {
    private static final int MIN_CASES = 8;
    private static final int MAX_LATCH_SIZE = 200;

    static @Nullable DispatchLoop find(Graph graph, Loops loops, int budget) {
        Block widest = null;
        BitSet widestCases = new BitSet();
        for (Block block : graph.blocks) {
            if (block.exit == Block.Exit.SWITCH
                    && block.targets.length > widestCases.cardinality()
                    && loops.end(block.index) + loops.dividedBefore(block) >= 0) {
                BitSet cases = new BitSet();
                for (Block target : block.targets) {
                    cases.set(target.index);
                }
                if (cases.cardinality() > widestCases.cardinality()) {
                    widest = block;
                    widestCases = cases;
                }
            }
        }
        if (widest == null || widestCases.cardinality() < MIN_CASES) {
            return null;
        }
        int header = widest.index;
        while (header >= 0 && (loops.end(header) < widest.index || loops.size(header) <= budget)) {
            if (loops.end(header) >= widestCases.length() - 1) {
                return null;
            }
            header--;
        }
        BitSet blocks = header < 0 ? null : pathsTo(widest, header, graph, budget / 2);
        if (blocks == null) {
            return null;
        }
        addLatches(blocks, header, loops.end(header), graph, budget / 8);
        return new DispatchLoop(blocks, widestCases);
    }

    /** The blocks from {@code header} on that lead forward to {@code dispatch}, unless they are too large. */
    private static @Nullable BitSet pathsTo(Block dispatch, int header, Graph graph, int budget) {
        BitSet blocks = new BitSet();
        blocks.set(dispatch.index);
        int size = dispatch.size;
        for (int i = dispatch.index - 1; i >= header && size <= budget; i--) {
            for (Block target : graph.blocks.get(i).targets) {
                if (target.index > i && blocks.get(target.index) && !blocks.get(i)) {
                    blocks.set(i);
                    size += graph.blocks.get(i).size;
                }
            }
        }
        return size <= budget ? blocks : null;
    }

    /** Adds small blocks that several others share on their way back, which would otherwise cost a second call. */
    private static void addLatches(BitSet blocks, int header, int end, Graph graph, int budget) {
        int[] predecessors = new int[graph.blocks.size()];
        for (Block block : graph.blocks) {
            for (Block target : block.targets) {
                predecessors[target.index] += block.exit == Block.Exit.SWITCH ? 0 : 1;
            }
        }
        int size = 0;
        for (int i = end; i > header; i--) {
            Block block = graph.blocks.get(i);
            boolean leadsBack = false;
            for (Block target : block.targets) {
                leadsBack |= blocks.get(target.index);
            }
            if (leadsBack
                    && !blocks.get(i)
                    && predecessors[i] >= 3
                    && block.size <= MAX_LATCH_SIZE
                    && size + block.size <= budget) {
                blocks.set(i);
                size += block.size;
            }
        }
    }
}
