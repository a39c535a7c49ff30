package dev.porcini.wasm.internal.compiler.split;

import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import java.util.Arrays;

/** The loops of a graph, each as the run of blocks from a header to the last block that jumps back to it. */
final class Loops {
    /** For a header, the index of its loop's last block, and otherwise -1. */
    private final int[] ends;

    /** For each block, the number of loops that a cut just before it would divide. */
    private final int[] divided;

    private final long[] sizeBefore;

    Loops(Graph graph) {
        int count = graph.blocks.size();
        ends = new int[count];
        Arrays.fill(ends, -1);
        sizeBefore = new long[count + 1];
        for (Block block : graph.blocks) {
            sizeBefore[block.index + 1] = sizeBefore[block.index] + block.size;
            for (Block target : block.targets) {
                if (target.index <= block.index) {
                    ends[target.index] = block.index;
                }
            }
        }
        divided = new int[count + 1];
        for (int header = 0; header < count; header++) {
            if (ends[header] >= 0) {
                divided[header + 1]++;
                divided[ends[header] + 1]--;
            }
        }
        for (int i = 1; i <= count; i++) {
            divided[i] += divided[i - 1];
        }
    }

    int end(int header) {
        return ends[header];
    }

    int dividedBefore(Block block) {
        return divided[block.index];
    }

    long size(int header) {
        return sizeBefore[ends[header] + 1] - sizeBefore[header];
    }
}
