package dev.porcini.wasm.internal.compiler.passes;

import dev.porcini.wasm.internal.compiler.bounds.CheckElimination;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.loader.Version;
import dev.porcini.wasm.internal.compiler.simd.LoopEntries;
import dev.porcini.wasm.internal.compiler.verify.GraphVerifier;
import dev.porcini.wasm.internal.validation.ValidModule;

/** Runs the passes in their order. */
public final class Passes {
    /** The system property that has every graph verified. The tests and the fuzzers set it. */
    public static final String VERIFY = "porcini.verifyGraphs";

    private static final boolean VERIFIES = Boolean.getBoolean(VERIFY);

    private Passes() {}

    public static void run(Graph graph, ValidModule module, Version version) {
        Cleanup.run(graph);
        CheckElimination.run(graph, module);
        C2Workarounds.run(graph);
        if (version.usesRegisters()) {
            LoopEntries.add(graph);
        }
        if (VERIFIES) {
            GraphVerifier.verify(graph, module, version.function());
        }
    }
}
