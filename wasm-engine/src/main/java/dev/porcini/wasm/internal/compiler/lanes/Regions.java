package dev.porcini.wasm.internal.compiler.lanes;

import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.compiler.ir.VariableAccesses;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Divides a graph into regions, finds which vectors are live between them, and joins those into webs. */
final class Regions {
    private Regions() {}

    static List<FlowRegion> of(Graph graph, List<Variable> vectors) {
        List<FlowRegion> regions = divide(graph, vectors.size());
        int[] places = new int[graph.variables.size()];
        Arrays.fill(places, -1);
        for (int i = 0; i < vectors.size(); i++) {
            places[vectors.get(i).id] = i;
        }
        for (FlowRegion region : regions) {
            noteAccesses(region, places);
        }
        findLiveness(regions);
        for (FlowRegion region : regions) {
            BitSet live = region.liveAtStart;
            for (int i = live.nextSetBit(0); i >= 0; i = live.nextSetBit(i + 1)) {
                region.websAtStart[i] = new Web(vectors.get(i));
            }
        }
        for (FlowRegion region : regions) {
            joinWebs(region);
        }
        return regions;
    }

    private static List<FlowRegion> divide(Graph graph, int vectors) {
        int[] entries = new int[graph.blocks.size()];
        for (Block block : graph.blocks) {
            for (Block target : block.targets) {
                entries[target.index]++;
            }
            if (block.handler != null) {
                entries[block.handler.index]++;
            }
        }
        List<FlowRegion> regions = new ArrayList<>();
        FlowRegion[] owners = new FlowRegion[entries.length];
        for (Block block : graph.blocks) {
            // The entry stays empty, and so by itself.
            if (block.index < 2 || entries[block.index] != 1 || !continues(graph.blocks.get(block.index - 1), block)) {
                regions.add(new FlowRegion(vectors));
            }
            regions.getLast().blocks.add(block);
            owners[block.index] = regions.getLast();
        }
        for (FlowRegion region : regions) {
            Block last = region.blocks.getLast();
            for (Block target : last.targets) {
                region.successors.add(owners[target.index]);
            }
            region.handler = last.handler == null ? null : owners[last.handler.index];
        }
        return regions;
    }

    private static boolean continues(Block before, Block block) {
        return before.exit == Block.Exit.JUMP
                && before.targets[0] == block
                && before.handler == null
                && block.handler == null
                && !block.unlikely;
    }

    private static void noteAccesses(FlowRegion region, int[] places) {
        for (Block block : region.blocks) {
            VariableAccesses accesses = new VariableAccesses(block);
            for (int i = 0; i < accesses.count(); i++) {
                int vector = places[accesses.variable(i)];
                if (vector >= 0 && accesses.isWrite(i)) {
                    region.assigned.set(vector);
                } else if (vector >= 0 && !region.assigned.get(vector)) {
                    region.liveAtStart.set(vector);
                }
            }
        }
    }

    /** A region is looked at again only when one that it leads to has changed, so no order of blocks makes this slow. */
    private static void findLiveness(List<FlowRegion> regions) {
        Map<FlowRegion, List<FlowRegion>> predecessors = new HashMap<>();
        for (FlowRegion region : regions) {
            predecessors.put(region, new ArrayList<>());
        }
        for (FlowRegion region : regions) {
            for (FlowRegion successor : region.successors) {
                Objects.requireNonNull(predecessors.get(successor)).add(region);
            }
            if (region.handler != null) {
                Objects.requireNonNull(predecessors.get(region.handler)).add(region);
            }
        }
        ArrayDeque<FlowRegion> changed = new ArrayDeque<>(regions);
        while (!changed.isEmpty()) {
            FlowRegion region = changed.removeLast();
            for (FlowRegion predecessor : Objects.requireNonNull(predecessors.get(region))) {
                if (flowBack(region, predecessor)) {
                    changed.add(predecessor);
                }
            }
        }
    }

    /** Says whether more is live at the start of the predecessor than was. */
    private static boolean flowBack(FlowRegion region, FlowRegion predecessor) {
        int before = predecessor.liveAtStart.cardinality();
        if (predecessor.handler == region) {
            predecessor.liveAtStart.or(region.liveAtStart);
        }
        if (predecessor.handler != region || predecessor.successors.contains(region)) {
            predecessor.liveAtEnd.or(region.liveAtStart);
            BitSet passing = (BitSet) region.liveAtStart.clone();
            passing.andNot(predecessor.assigned);
            predecessor.liveAtStart.or(passing);
        }
        return predecessor.liveAtStart.cardinality() > before;
    }

    private static void joinWebs(FlowRegion region) {
        for (FlowRegion successor : region.successors) {
            BitSet live = successor.liveAtStart;
            for (int i = live.nextSetBit(0); i >= 0; i = live.nextSetBit(i + 1)) {
                if (region.websAtEnd[i] == null) {
                    region.websAtEnd[i] = region.assigned.get(i) ? successor.webAtStart(i) : region.webAtStart(i);
                }
                region.webAtEnd(i).merge(successor.webAtStart(i));
            }
        }
        if (region.handler != null) {
            BitSet live = region.handler.liveAtStart;
            for (int i = live.nextSetBit(0); i >= 0; i = live.nextSetBit(i + 1)) {
                region.webAtStart(i).merge(region.handler.webAtStart(i));
            }
        }
    }
}
