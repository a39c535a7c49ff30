package dev.porcini.wasm.internal.optimizing;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.runtime.OptimizedCallTarget;

/** Truffle's optimizing runtime, which may be absent from the class path or lack a compiler. */
public final class Optimizer {
    private static final boolean AVAILABLE =
            Truffle.getRuntime().getClass().getName().startsWith("com.oracle.truffle.runtime.");

    private Optimizer() {}

    /** Whether this JVM has the optimizing tier. */
    public static boolean isAvailable() {
        return AVAILABLE;
    }

    /** Whether the context that is entered has it. Its engine's options can switch compilation off. */
    public static boolean isActive() {
        return AVAILABLE
                && ((OptimizedCallTarget) RootNode.createConstantNode(0).getCallTarget()).engine.compilation;
    }

    /** Compiles a target without waiting for it to be called often. */
    static void compile(CallTarget target, boolean wait) {
        OptimizedCallTarget optimized = (OptimizedCallTarget) target;
        optimized.prepareForAOT();
        optimized.compile(true);
        if (wait) {
            optimized.waitForCompilation();
        }
    }
}
