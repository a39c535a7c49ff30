package dev.porcini.wasm.internal.compiler.passes;

import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import java.util.ArrayDeque;
import java.util.List;

/** Removes the jumps to jumps that nested blocks leave behind, and then the blocks that nothing reaches. */
final class Cleanup {
    private Cleanup() {}

    static void run(Graph graph) {
        if (graph.blocks.size() > 1) {
            skipEmptyBlocks(graph.blocks);
            removeUnreachable(graph);
        }
    }

    private static void skipEmptyBlocks(List<Block> blocks) {
        Block[] destinations = new Block[blocks.size()];
        for (int i = blocks.size() - 1; i >= 0; i--) {
            Block block = blocks.get(i);
            destinations[i] = block;
            if (block.exit == Block.Exit.JUMP && block.statements.isEmpty() && !block.unlikely) {
                Block target = block.targets[0];
                destinations[i] = target.index > i ? destinations[target.index] : target;
            }
        }
        for (Block block : blocks) {
            for (int i = 0; i < block.targets.length; i++) {
                // A jump back may have led to a block that is empty too.
                block.targets[i] = destinations[destinations[block.targets[i].index].index];
            }
        }
    }

    private static void removeUnreachable(Graph graph) {
        Block[] all = graph.blocks.toArray(new Block[0]);
        boolean[] reached = new boolean[all.length];
        ArrayDeque<Block> work = new ArrayDeque<>();
        reach(all[0], reached, work);
        while (!work.isEmpty()) {
            Block block = work.pop();
            for (Block target : block.targets) {
                reach(target, reached, work);
            }
            if (block.handler != null) {
                reach(block.handler, reached, work);
            }
        }
        graph.blocks.clear();
        for (int i = 0; i < all.length; i++) {
            if (reached[i]) {
                graph.place(all[i]);
            }
        }
    }

    private static void reach(Block block, boolean[] reached, ArrayDeque<Block> work) {
        if (!reached[block.index]) {
            reached[block.index] = true;
            work.push(block);
        }
    }
}
