package dev.porcini.wasm.internal.compiler.verify;

import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.compiler.ir.VariableAccesses;

/** Tells which variables can be forgotten at a block, so that a long function's states stay small. */
final class LastReads {
    private final int[] lastReadIn;

    /** For each block, one before which control cannot go from there. */
    private final int[] earliestReached;

    LastReads(Graph graph) {
        lastReadIn = new int[graph.variables.size()];
        earliestReached = new int[graph.blocks.size()];
        int earliest = Integer.MAX_VALUE;
        for (Block block : graph.blocks.reversed()) {
            earliest = Math.min(
                    earliest, block.handler == null ? block.index : Math.min(block.index, block.handler.index));
            for (Block target : block.targets) {
                earliest = Math.min(earliest, target.index);
            }
            earliestReached[block.index] = earliest;
        }
        for (Block block : graph.blocks) {
            earliestReached[block.index] = earliestReached[earliestReached[block.index]];
            VariableAccesses accesses = new VariableAccesses(block);
            for (int i = 0; i < accesses.count(); i++) {
                if (!accesses.isWrite(i)) {
                    lastReadIn[accesses.variable(i)] = block.index;
                }
            }
        }
    }

    boolean isNeverReadFrom(Block block, Variable variable) {
        return lastReadIn[variable.id] < earliestReached[block.index];
    }
}
