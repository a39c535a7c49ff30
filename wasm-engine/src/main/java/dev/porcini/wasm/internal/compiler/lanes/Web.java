package dev.porcini.wasm.internal.compiler.lanes;

import dev.porcini.wasm.internal.compiler.ir.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The assignments of one variable, and the regions that they reach, which must all agree on a layout. */
final class Web {
    final Variable variable;

    /** The nodes whose values it takes. */
    final List<FlowNode> definitions = new ArrayList<>();

    /** The layout that its uses want, if any has a wish. */
    @Nullable
    LaneLayout wanted;

    @Nullable
    LaneLayout layout;

    /** Both halves, if it only ever holds one constant. It then needs no variables. */
    long @Nullable [] constant;

    private Web parent = this;

    Web(Variable variable) {
        this.variable = variable;
    }

    /** The web that stands for all those that were merged with this one. */
    Web root() {
        Web web = this;
        while (web.parent != web) {
            web.parent = web.parent.parent;
            web = web.parent;
        }
        return web;
    }

    void merge(Web other) {
        other.root().parent = root();
    }
}
