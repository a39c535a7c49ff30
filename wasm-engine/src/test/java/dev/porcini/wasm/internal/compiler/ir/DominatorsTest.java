package dev.porcini.wasm.internal.compiler.ir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DominatorsTest {
    private static final int GRAPHS = 2_000;

    @Test
    void aBlockDominatesThoseThatCannotBeReachedWithoutIt() {
        int answered = 0;
        for (int seed = 0; seed < GRAPHS; seed++) {
            Graph graph = randomGraph(new SplittableRandom(seed));
            Dominators dominators = Dominators.of(graph);
            for (int first = 0; dominators != null && first < graph.blocks.size(); first++) {
                BitSet reached = reachedWithout(graph, first);
                for (int second = 0; second < graph.blocks.size(); second++) {
                    assertEquals(!reached.get(second), dominators.dominates(first, second), "seed " + seed);
                }
            }
            answered += dominators == null ? 0 : 1;
        }
        assertTrue(answered > GRAPHS / 4, answered + " graphs had an answer");
    }

    private static Graph randomGraph(SplittableRandom random) {
        Graph graph = new Graph("V");
        for (int i = random.nextInt(2, 40); i > 0; i--) {
            graph.place(new Block());
        }
        int last = graph.blocks.size() - 1;
        for (int index = 0; index < last; index++) {
            Block near = graph.blocks.get(Math.min(last, index + (random.nextInt(8) == 0 ? 2 : 1)));
            Block other = graph.blocks.get(Math.clamp(index + random.nextLong(-2, 6), 1, last));
            Block[] targets = near.index > index + 1
                    ? new Block[] {near, graph.blocks.get(index + 1)}
                    : random.nextInt(3) == 0 ? new Block[] {near, other} : new Block[] {near};
            graph.blocks.get(index).end(Block.Exit.SWITCH, Expr.of(0), targets);
        }
        return graph;
    }

    private static BitSet reachedWithout(Graph graph, int avoided) {
        BitSet reached = new BitSet();
        ArrayDeque<Block> work = new ArrayDeque<>(List.of(graph.blocks.getFirst()));
        while (!work.isEmpty()) {
            Block block = work.pop();
            if (block.index != avoided && !reached.get(block.index)) {
                reached.set(block.index);
                work.addAll(List.of(block.targets));
            }
        }
        return reached;
    }
}
