package dev.porcini.wasm.internal.compiler.bounds;

import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Dominators;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import java.util.Arrays;

/**
 * One walk over a graph's statements in their order, which knows whether a variable still has the value that it was last seen
 * with. It has if that place dominates this one, and no loop that has started since then assigns the variable further on.
 */
final class Walk {
    private static final int NONE = -1;

    private final Dominators dominators;

    /** For each block that starts a loop, the last block of that loop, and of any that starts inside it. */
    private final int[] loopEnds;

    /** The headers of the loops around the present block, outermost first. */
    private final int[] headers;

    /** For each variable, the block where it was last seen, and the one with the next assignment that the walk will meet. */
    private final int[] seenIn;

    private final int[] nextAssignedIn;

    /** For each assignment still to come, last first, the block with the one that follows it for the same variable. */
    private final int[] following;

    private int remaining;
    private int depth;
    private int present;

    Walk(Graph graph, Dominators dominators) {
        this.dominators = dominators;
        loopEnds = new int[graph.blocks.size()];
        headers = new int[loopEnds.length];
        seenIn = new int[graph.variables.size()];
        nextAssignedIn = new int[seenIn.length];
        Arrays.fill(loopEnds, NONE);
        Arrays.fill(nextAssignedIn, Integer.MAX_VALUE);
        int statements = 0;
        for (Block block : graph.blocks) {
            statements += block.statements.size();
        }
        following = new int[statements];
        for (int index = loopEnds.length - 1; index >= 0; index--) {
            noteAssignments(graph.blocks.get(index));
            noteLoops(graph.blocks.get(index));
        }
        depth = 0;
    }

    private void noteAssignments(Block block) {
        for (int i = block.statements.size() - 1; i >= 0; i--) {
            Variable target = block.statements.get(i).target;
            if (target != null) {
                following[remaining++] = nextAssignedIn[target.id];
                nextAssignedIn[target.id] = block.index;
            }
        }
    }

    /** Blocks come last first, so {@link #headers} has the later loops that no other has taken in. */
    private void noteLoops(Block block) {
        int index = block.index;
        for (Block target : block.targets) {
            noteJump(index, target.index);
        }
        if (block.handler != null) {
            noteJump(index, block.handler.index);
        }
        if (loopEnds[index] != NONE) {
            while (depth > 0 && headers[depth - 1] <= loopEnds[index]) {
                loopEnds[index] = Math.max(loopEnds[index], loopEnds[headers[--depth]]);
            }
            headers[depth++] = index;
        }
    }

    private void noteJump(int from, int to) {
        if (to <= from) {
            loopEnds[to] = Math.max(loopEnds[to], from);
        }
    }

    void enter(Block block) {
        present = block.index;
        while (depth > 0 && loopEnds[headers[depth - 1]] < present) {
            depth--;
        }
        if (loopEnds[present] != NONE) {
            headers[depth++] = present;
        }
    }

    int presentBlock() {
        return present;
    }

    /** Whether what the walk met in a block has happened on every path to the present statement. */
    boolean hasPassed(int block) {
        return dominators.dominates(block, present);
    }

    /** Must be told of every assignment. */
    void passAssignment(Variable target) {
        seenIn[target.id] = present;
        nextAssignedIn[target.id] = following[--remaining];
    }

    /** If the variable may have changed, this is where it was last seen from now on. */
    boolean isUnchanged(Variable variable) {
        int seen = seenIn[variable.id];
        if (seen == present || (hasPassed(seen) && endOfLoopsSince(seen) < nextAssignedIn[variable.id])) {
            return true;
        }
        seenIn[variable.id] = present;
        return false;
    }

    private int endOfLoopsSince(int block) {
        if (depth == 0 || headers[depth - 1] <= block) {
            return NONE;
        }
        int found = Arrays.binarySearch(headers, 0, depth, block + 1);
        return loopEnds[headers[found < 0 ? ~found : found]];
    }
}
