package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import java.util.ArrayList;
import java.util.List;

/** Gives out the variables for a function's locals, so that the leaves inlined in one graph can all use the same ones. */
final class VariablePool {
    private final Graph graph;
    private final List<Variable> taken = new ArrayList<>();
    private final List<Variable> spare = new ArrayList<>();

    VariablePool(Graph graph) {
        this.graph = graph;
    }

    Variable take(String descriptor) {
        int found = spare.size() - 1;
        while (found >= 0 && !spare.get(found).descriptor.equals(descriptor)) {
            found--;
        }
        Variable variable = found < 0 ? graph.newVariable(descriptor) : spare.remove(found);
        taken.add(variable);
        return variable;
    }

    void releaseAll() {
        spare.addAll(taken);
        taken.clear();
    }
}
