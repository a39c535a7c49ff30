package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.compiler.loader.Version;
import dev.porcini.wasm.internal.compiler.simd.VectorTier;
import org.jspecify.annotations.Nullable;

/** Which version of a function is being compiled, and which classes its direct calls go to. */
public interface CallPolicy {
    /** The method of a function's class that takes the instance and the parameters. */
    String RUN = "run";

    /** The method with the function's code, where {@link #RUN} is a trampoline or chooses between versions. */
    String BODY = "body";

    /** Takes a direct tail call, in a function that makes tail calls of its own. */
    String CONTINUE = "continueChain";

    Version version();

    /** The class of a function that the module defines. */
    String classOf(int function);

    /** Given if the function has versions that keep vectors in registers, whichever this one is. */
    @Nullable
    VectorTier vectorTier();

    /** Whether the code is for partial evaluation, which must not follow a call whose callee is no constant. */
    default boolean isPartiallyEvaluated() {
        return version().form() == Version.Form.INLINABLE;
    }
}
