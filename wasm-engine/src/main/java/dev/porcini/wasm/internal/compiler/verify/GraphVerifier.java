package dev.porcini.wasm.internal.compiler.verify;

import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.validation.ValidModule;

/** Applies every rule to a graph. */
public final class GraphVerifier {
    private GraphVerifier() {}

    /** Throws an {@link AssertionError} if the graph breaks a rule, which is a fault of the compiler. */
    public static void verify(Graph graph, ValidModule module, int function) {
        new HandlerRule(module, function).verify(graph);
        if (!module.memories().isEmpty()) {
            new BoundsRule(module, function, graph).verify();
        }
    }

    static AssertionError fault(int function, String what) {
        return new AssertionError("the graph of function " + function + " is wrong: " + what);
    }
}
