package dev.porcini.wasm.internal.compiler.lanes;

import dev.porcini.wasm.internal.compiler.ir.Block;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Blocks that always run one after another. Its arrays and sets go by a variable's place in the list of vector variables. */
final class FlowRegion {
    final List<Block> blocks = new ArrayList<>();
    final List<FlowRegion> successors = new ArrayList<>();

    /** Where its calls may throw to. Such a region has one block. */
    @Nullable
    FlowRegion handler;

    final BitSet assigned = new BitSet();
    final BitSet liveAtStart = new BitSet();
    final BitSet liveAtEnd = new BitSet();
    final @Nullable Web[] websAtStart;
    final @Nullable Web[] websAtEnd;

    /** What it does, in order. The list is empty if it has nothing to do with vectors. */
    final List<FlowNode> nodes = new ArrayList<>();

    FlowRegion(int vectors) {
        websAtStart = new Web[vectors];
        websAtEnd = new Web[vectors];
    }

    Web webAtStart(int vector) {
        return Objects.requireNonNull(websAtStart[vector]).root();
    }

    Web webAtEnd(int vector) {
        return Objects.requireNonNull(websAtEnd[vector]).root();
    }
}
