package dev.porcini.wasm.internal.compiler.lanes;

import dev.porcini.wasm.internal.compiler.abi.RawAccess;
import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.HeapBudget;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.ArrayList;
import java.util.List;

/** Replaces every node of the form {@link Expr.Form#VECTOR} in a graph, and every variable that holds a whole vector. */
public final class Scalarization {
    // Lanes take several times the code and the heap of halves, so what is beyond these limits stays halves.
    private static final int MAX_BODY_BYTES = 64 << 10;
    private static final int MAX_NODES = 12_000;
    private static final int HEAP_BYTES_PER_NODE = 16 << 10;
    private static final int MAX_BLOCKS_TIMES_VECTORS = 256 << 10;

    private Scalarization() {}

    /** Whether a function is small enough to be worth lowering for {@link #run}. */
    public static boolean maySuit(ValidModule.Body body) {
        return body.end() - body.start() <= MAX_BODY_BYTES;
    }

    /** Rewrites the graph, with blocks of about {@code blockSize} bytes, or says that it is too large and must be dropped. */
    public static boolean run(Graph graph, RawAccess access, int blockSize) {
        List<Variable> vectors = new ArrayList<>();
        for (Variable variable : graph.variables) {
            if (variable.kind == Kind.VECTOR) {
                vectors.add(variable);
            }
        }
        if ((long) graph.blocks.size() * vectors.size() > MAX_BLOCKS_TIMES_VECTORS) {
            return false;
        }
        List<FlowRegion> regions = Regions.of(graph, vectors);
        long room = Math.min(MAX_NODES, HeapBudget.spareBytes() / HEAP_BYTES_PER_NODE);
        for (FlowRegion region : regions) {
            VectorFlow.describe(region, vectors);
            room -= region.nodes.size();
            if (room < 0) {
                return false;
            }
        }
        LayoutChoice.make(regions);
        LaneVariables variables = new LaneVariables(graph, vectors);
        graph.blocks.clear();
        for (FlowRegion region : regions) {
            if (region.nodes.isEmpty()) {
                for (Block block : region.blocks) {
                    graph.place(block);
                }
            } else {
                new RegionWriter(graph, region, variables, access, blockSize).write(Expansion.of(region, variables));
            }
        }
        variables.finish();
        return true;
    }
}
