package dev.porcini.wasm.internal.compiler.lanes;

import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import java.util.ArrayDeque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The variables that take the place of a graph's whole vectors: lanes that pass between regions, and temporaries. */
final class LaneVariables {
    private final Graph graph;

    /** The variables of whole vectors whose places in the graph are yet to be given away. */
    private final ArrayDeque<Variable> vacant;

    private final Map<Variable, Map<LaneLayout, Variable[]>> lanes = new HashMap<>();
    private final Map<Kind, ArrayDeque<Variable>> spare = new EnumMap<>(Kind.class);

    LaneVariables(Graph graph, List<Variable> vectors) {
        this.graph = graph;
        vacant = new ArrayDeque<>(vectors);
        for (Kind kind : Kind.values()) {
            spare.put(kind, new ArrayDeque<>());
        }
    }

    /** No two webs of a vector are live at once, so those with one layout share their variables. */
    Variable[] lanesOf(Variable vector, LaneLayout layout) {
        Map<LaneLayout, Variable[]> layouts = lanes.get(vector);
        if (layouts == null) {
            layouts = new EnumMap<>(LaneLayout.class);
            lanes.put(vector, layouts);
        }
        Variable[] variables = layouts.get(layout);
        if (variables == null) {
            variables = new Variable[layout.count];
            for (int i = 0; i < variables.length; i++) {
                variables[i] = create(layout.kind);
            }
            layouts.put(layout, variables);
        }
        return variables;
    }

    Variable temporary(Kind kind) {
        ArrayDeque<Variable> ofKind = Objects.requireNonNull(spare.get(kind));
        return ofKind.isEmpty() ? create(kind) : ofKind.pop();
    }

    void release(Variable temporary) {
        Objects.requireNonNull(spare.get(temporary.kind)).push(temporary);
    }

    /** Leaves no variable whose type only a JVM with vector registers can load. */
    void finish() {
        while (!vacant.isEmpty()) {
            create(Kind.INT);
        }
    }

    private Variable create(Kind kind) {
        return vacant.isEmpty()
                ? graph.newVariable(kind.descriptor())
                : graph.replaceVariable(vacant.pop(), kind.descriptor());
    }
}
