package dev.porcini.wasm.internal.compiler.simd;

import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.compiler.ir.VariableAccesses;
import dev.porcini.wasm.internal.compiler.ir.VectorAccess;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a loop from allocating when HotSpot compiles it in the middle of a call.
 *
 * <p>On-stack replacement enters at the target of a backward jump, with the interpreter's boxes. A vector that the loop
 * carries round is then either such a box or a new value, and C2 can only merge the two by boxing the new one each time.
 * So outside C2 the loop goes round through a block that copies those vectors. On-stack replacement enters there, and C2's
 * own loop, which goes round without it, sees nothing but values.
 */
public final class LoopEntries {
    /** The analysis is quadratic where loops nest deeply. */
    private static final int MAX_BLOCKS = 2_000;

    /** Keeps a block far smaller than a method. No processor has more vector registers. */
    private static final int MAX_COPIES = 32;

    private final Graph graph;

    private final BitSet[] assigned;
    private final BitSet[] live;

    private LoopEntries(Graph graph) {
        this.graph = graph;
        assigned = new BitSet[graph.blocks.size()];
        live = new BitSet[assigned.length];
    }

    public static void add(Graph graph) {
        int[] lastJumpBack = new int[graph.blocks.size()];
        boolean hasLoop = false;
        for (Block block : graph.blocks) {
            for (Block target : block.targets) {
                if (target.index <= block.index) {
                    lastJumpBack[target.index] = block.index;
                    hasLoop = true;
                }
            }
        }
        if (hasLoop && graph.blocks.size() <= MAX_BLOCKS) {
            LoopEntries entries = new LoopEntries(graph);
            entries.findAccesses();
            entries.findLiveVectors();
            entries.insert(lastJumpBack);
        }
    }

    private void findAccesses() {
        for (Block block : graph.blocks) {
            BitSet writes = new BitSet();
            BitSet reads = new BitSet();
            VariableAccesses accesses = block.accesses();
            for (int i = 0; i < accesses.count(); i++) {
                int id = accesses.variable(i);
                if (graph.variables.get(id).kind == Kind.VECTOR && !writes.get(id)) {
                    (accesses.isWrite(i) ? writes : reads).set(id);
                }
            }
            assigned[block.index] = writes;
            live[block.index] = reads;
        }
    }

    /** Handlers are left out. A vector that only they read costs an allocation, and no wrong result. */
    private void findLiveVectors() {
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Block block : graph.blocks.reversed()) {
                BitSet passing = new BitSet();
                for (Block target : block.targets) {
                    passing.or(live[target.index]);
                }
                passing.andNot(assigned[block.index]);
                passing.andNot(live[block.index]);
                changed |= !passing.isEmpty();
                live[block.index].or(passing);
            }
        }
    }

    private void insert(int[] lastJumpBack) {
        List<Block> blocks = List.copyOf(graph.blocks);
        @Nullable Block[] copies = new Block[blocks.size()];
        Map<Block, List<Block>> choicesAfter = new HashMap<>();
        for (Block header : blocks) {
            List<Block> loop = blocks.subList(header.index, Math.max(header.index, lastJumpBack[header.index] + 1));
            BitSet carried = new BitSet();
            for (Block block : loop) {
                carried.or(assigned[block.index]);
            }
            carried.and(live[header.index]);
            if (!carried.isEmpty() && lastJumpBack[header.index] > 0) {
                Block copy = copying(carried, header);
                Block choice = new Block();
                choice.end(Block.Exit.BRANCH, Intrinsics.isInC2(), header, copy);
                redirect(loop, header, choice);
                copies[header.index] = copy;
                choicesAfter
                        .computeIfAbsent(loop.getLast(), last -> new ArrayList<>())
                        .addFirst(choice);
            }
        }
        graph.blocks.clear();
        for (int i = 0; i < copies.length; i++) {
            Block copy = copies[i];
            if (copy != null) {
                graph.place(copy);
            }
            graph.place(blocks.get(i));
            choicesAfter.getOrDefault(blocks.get(i), List.of()).forEach(graph::place);
        }
    }

    private Block copying(BitSet carried, Block header) {
        Block copy = new Block();
        for (int id = carried.nextSetBit(0);
                id >= 0 && copy.statements.size() < MAX_COPIES;
                id = carried.nextSetBit(id + 1)) {
            Variable vector = graph.variables.get(id);
            copy.add(Statement.assign(vector, VectorMethod.of(VectorAccess.COPY).call(vector.value)));
        }
        copy.end(Block.Exit.JUMP, null, header);
        return copy;
    }

    private static void redirect(List<Block> loop, Block header, Block choice) {
        for (Block block : loop) {
            for (int i = 0; i < block.targets.length; i++) {
                if (block.targets[i] == header) {
                    block.targets[i] = choice;
                }
            }
        }
    }
}
