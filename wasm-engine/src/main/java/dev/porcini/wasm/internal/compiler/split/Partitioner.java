package dev.porcini.wasm.internal.compiler.split;

import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Chooses the pieces. They are runs of blocks in source order, cut where the fewest loops are divided, with blocks that
 * seldom run set apart so that the rest is closer together.
 */
public final class Partitioner {
    /** With more pieces than this, the root calls only its own successors, and a tree of switches the rest. */
    public static final int MAX_LISTED_PIECES = 64;

    /** The bytes that the root spends on calling one piece. */
    private static final int CALL_SIZE = 22;

    /** What a block may add to its estimate by leaving its piece. */
    private static final int CROSSING_SIZE = 2;

    private final Graph graph;
    private final Loops loops;
    private final Block returnBlock;

    public Partitioner(Graph graph) {
        this.graph = graph;
        this.returnBlock = gatherReturns(graph);
        this.loops = new Loops(graph);
    }

    /** Only the root can return from the function, so all returns go through one block that it keeps. */
    private static Block gatherReturns(Graph graph) {
        Variable result = graph.resultDescriptor.equals("V") ? null : graph.newVariable(graph.resultDescriptor);
        Block last = new Block();
        last.end(Block.Exit.RETURN, result == null ? null : result.value);
        for (Block block : graph.blocks) {
            if (block.exit == Block.Exit.RETURN) {
                Expr value = block.value;
                if (value != null) {
                    block.size -= value.size;
                    block.add(result == null ? Statement.evaluate(value) : Statement.assign(result, value));
                }
                block.end(Block.Exit.JUMP, null, last);
            }
        }
        return graph.place(last);
    }

    /** Makes pieces of about {@code budget} estimated bytes at most, and a root of about {@code rootBudget}. */
    public Partition partition(int budget, int rootBudget) {
        DispatchLoop dispatchLoop = DispatchLoop.find(graph, loops, rootBudget);
        BitSet cold = coldBlocks();
        List<Block> root = new ArrayList<>();
        List<Block> warm = new ArrayList<>();
        List<Block> seldom = new ArrayList<>();
        long rootSize = CALL_SIZE * Math.min(MAX_LISTED_PIECES, graph.size() / budget);
        for (Block block : graph.blocks) {
            if (block.index == 0
                    || block == returnBlock
                    || (dispatchLoop != null && dispatchLoop.blocks().get(block.index))) {
                root.add(block);
                rootSize += block.size;
            } else {
                (cold.get(block.index) ? seldom : warm).add(block);
            }
        }
        List<List<Block>> groups = new ArrayList<>();
        groups.add(root);
        if (dispatchLoop == null) {
            int kept = cut(warm, 0, warm.size(), (int) Math.max(0, rootBudget - rootSize));
            root.addAll(1, warm.subList(0, kept));
            addRuns(groups, warm, kept, warm.size(), budget);
        } else {
            addCases(groups, warm, dispatchLoop, budget, (int) Math.max(1, (rootBudget - rootSize) / CALL_SIZE));
        }
        addRuns(groups, seldom, 0, seldom.size(), budget);
        return new Partition(graph, loops, groups);
    }

    /**
     * Gives each case a piece of its own, which HotSpot inlines back into the root if it is hot. Where the root has no room
     * for that many calls, neighbours share.
     */
    private void addCases(
            List<List<Block>> groups, List<Block> blocks, DispatchLoop dispatchLoop, int budget, int room) {
        int casesPerPiece = Math.ceilDiv(dispatchLoop.cases().cardinality(), room);
        int start = 0;
        int seen = 0;
        for (int i = 0; i < blocks.size(); i++) {
            if (dispatchLoop.cases().get(blocks.get(i).index) && seen++ % casesPerPiece == 0) {
                addRuns(groups, blocks, start, i, budget);
                start = i;
            }
        }
        addRuns(groups, blocks, start, blocks.size(), budget);
    }

    private void addRuns(List<List<Block>> groups, List<Block> blocks, int from, int to, int budget) {
        for (int start = from; start < to; ) {
            int end = Math.max(start + 1, cut(blocks, start, to, budget));
            groups.add(blocks.subList(start, end));
            start = end;
        }
    }

    /** The end of the best run from {@code start} that fits the budget. */
    private int cut(List<Block> blocks, int start, int limit, int budget) {
        int best = start;
        int fewest = Integer.MAX_VALUE;
        int size = 0;
        for (int end = start; end < limit; end++) {
            int divided = loops.dividedBefore(blocks.get(end));
            // A short piece is a fair price for a whole loop, but not a tiny one.
            if (size < budget / 8 || divided <= fewest) {
                best = end;
                fewest = size < budget / 8 ? Integer.MAX_VALUE : divided;
            }
            size += blocks.get(end).size + CROSSING_SIZE;
            if (size > budget) {
                return best;
            }
        }
        return limit;
    }

    /** The blocks that can only end in a trap, and those that only handlers and unlikely branches lead to. */
    private BitSet coldBlocks() {
        List<Block> blocks = graph.blocks;
        BitSet usual = new BitSet();
        usual.set(0);
        for (Block block : blocks) {
            for (Block target : block.targets) {
                if (usual.get(block.index) && !target.unlikely) {
                    usual.set(target.index);
                }
            }
        }
        BitSet cold = new BitSet();
        for (int i = blocks.size() - 1; i >= 0; i--) {
            Block block = blocks.get(i);
            boolean doomed = block != returnBlock;
            for (Block target : block.targets) {
                doomed &= target.index > i && cold.get(target.index);
            }
            cold.set(i, doomed || (!usual.get(i) && block != returnBlock));
        }
        return cold;
    }
}
