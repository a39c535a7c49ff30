package dev.porcini.wasm.internal.compiler.split;

import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import java.util.ArrayList;
import java.util.List;

/** A function's pieces, and the numbers by which one piece tells the root where to continue. */
public final class Partition {
    public final List<Piece> pieces = new ArrayList<>();

    /** An entry's number is its piece's index, then this many bits for its position among that piece's entries. */
    public final int entryBits;

    final Loops loops;

    private final Piece[] owners;
    private final int[] positions;

    Partition(Graph graph, Loops loops, List<List<Block>> groups) {
        this.loops = loops;
        owners = new Piece[graph.blocks.size()];
        for (List<Block> group : groups) {
            Piece piece = new Piece(pieces.size(), group);
            pieces.add(piece);
            for (Block block : group) {
                owners[block.index] = piece;
            }
        }
        int[] arrivals = countArrivals(graph);
        positions = new int[owners.length];
        int most = 1;
        for (Piece piece : pieces) {
            for (Block block : piece.blocks) {
                if (arrivals[block.index] > 0) {
                    boolean busiest = piece.index == 0
                            && !piece.entries.isEmpty()
                            && arrivals[block.index] > arrivals[piece.entries.getFirst().index];
                    piece.entries.add(busiest ? 0 : piece.entries.size(), block);
                }
            }
            for (int i = 0; i < piece.entries.size(); i++) {
                positions[piece.entries.get(i).index] = i;
            }
            most = Math.max(most, piece.entries.size());
        }
        entryBits = Integer.SIZE - Integer.numberOfLeadingZeros(most - 1);
    }

    private int[] countArrivals(Graph graph) {
        int[] arrivals = new int[owners.length];
        for (Block block : graph.blocks) {
            for (Block target : block.targets) {
                arrivals[target.index] += crosses(block, target) ? 1 : 0;
            }
            if (block.handler != null && crosses(block, block.handler)) {
                arrivals[block.handler.index]++;
            }
        }
        return arrivals;
    }

    public Piece pieceOf(Block block) {
        return owners[block.index];
    }

    boolean crosses(Block from, Block to) {
        return owners[from.index] != owners[to.index];
    }

    public int numberOf(Block entry) {
        return (owners[entry.index].index << entryBits) | positions[entry.index];
    }
}
