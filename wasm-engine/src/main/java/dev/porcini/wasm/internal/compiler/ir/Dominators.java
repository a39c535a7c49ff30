package dev.porcini.wasm.internal.compiler.ir;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Says which blocks have run to their end on every path to another. One pass finds that, because the order of blocks is the
 * source's. Control goes to a handler from the middle of a block, so only what dominates that block counts for the handler.
 */
public final class Dominators {
    private static final int UNREACHED = -1;

    private final int[] parents;

    /** An ancestor at a distance that keeps each walk up the tree logarithmic. */
    private final int[] skips;

    private final int[] depths;

    /** Each subtree is a range of places, which starts with its root's. */
    private final int[] places;

    private final int[] sizes;

    private Dominators(int blocks) {
        parents = new int[blocks];
        skips = new int[blocks];
        depths = new int[blocks];
        places = new int[blocks];
        sizes = new int[blocks];
        Arrays.fill(parents, 1, blocks, UNREACHED);
    }

    /** Gives null for the rare graph in which a jump backwards would change the answer. */
    public static @Nullable Dominators of(Graph graph) {
        Dominators tree = new Dominators(graph.blocks.size());
        for (Block block : graph.blocks) {
            if (tree.parents[block.index] == UNREACHED) {
                return null;
            }
            tree.add(block);
        }
        tree.number();
        for (Block block : graph.blocks) {
            if (!tree.allowsJumpsFrom(block)) {
                return null;
            }
        }
        return tree;
    }

    /** Every block dominates itself. */
    public boolean dominates(int first, int second) {
        int distance = places[second] - places[first];
        return distance >= 0 && distance < sizes[first];
    }

    private void add(Block block) {
        int index = block.index;
        if (index > 0) {
            int parent = parents[index];
            int skip = skips[parent];
            depths[index] = depths[parent] + 1;
            skips[index] = depths[parent] - depths[skip] == depths[skip] - depths[skips[skip]] ? skips[skip] : parent;
        }
        for (Block target : block.targets) {
            if (target.index > index) {
                addEdge(index, target.index);
            }
        }
        if (block.handler != null && block.handler.index > index) {
            addEdge(parents[index], block.handler.index);
        }
    }

    private void addEdge(int from, int to) {
        int low = parents[to] == UNREACHED ? from : Math.min(from, parents[to]);
        int high = Math.max(from, parents[to]);
        while (low != high) {
            int above = skips[high] >= low ? skips[high] : parents[high];
            high = Math.max(low, above);
            low = Math.min(low, above);
        }
        parents[to] = low;
    }

    private void number() {
        for (int index = parents.length - 1; index > 0; index--) {
            // For now a place is counted from the parent's.
            places[index] = sizes[parents[index]] + 1;
            sizes[parents[index]] += ++sizes[index];
        }
        sizes[0]++;
        for (int index = 1; index < parents.length; index++) {
            places[index] += places[parents[index]];
        }
    }

    private boolean allowsJumpsFrom(Block block) {
        for (Block target : block.targets) {
            if (!dominates(parents[target.index], block.index)) {
                return false;
            }
        }
        return block.handler == null || dominates(parents[block.handler.index], parents[block.index]);
    }
}
