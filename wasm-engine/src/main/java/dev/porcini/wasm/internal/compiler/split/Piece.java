package dev.porcini.wasm.internal.compiler.split;

import dev.porcini.wasm.internal.compiler.ir.Block;
import java.util.ArrayList;
import java.util.List;

/** The blocks of one method. */
public final class Piece {
    /** 0 for the root. */
    public final int index;

    public final List<Block> blocks;

    /** The blocks that other pieces go to. The root's most used one is first. */
    public final List<Block> entries = new ArrayList<>();

    Piece(int index, List<Block> blocks) {
        this.index = index;
        this.blocks = blocks;
    }

    public int size() {
        int size = 0;
        for (Block block : blocks) {
            size += block.size;
        }
        return size;
    }
}
