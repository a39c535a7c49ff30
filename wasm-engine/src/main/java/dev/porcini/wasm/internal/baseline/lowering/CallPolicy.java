package dev.porcini.wasm.internal.baseline.lowering;

import dev.porcini.wasm.internal.baseline.simd.VectorConstants;
import org.jspecify.annotations.Nullable;

/** Which class holds the code that a direct call goes to, for one way of compiling a module. */
public interface CallPolicy {
    /** The method of a function's class that takes the instance and the parameters. */
    String RUN = "run";

    /** The class of a function that the module defines. */
    String classOf(int function);

    /** Whether the code is for partial evaluation, which must not follow a call whose callee is no constant. */
    boolean isPartiallyEvaluated();

    /** The module's constants if the function is to keep vectors in registers, and otherwise null. */
    @Nullable
    VectorConstants vectorConstants();
}
