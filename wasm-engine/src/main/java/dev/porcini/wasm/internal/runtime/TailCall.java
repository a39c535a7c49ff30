package dev.porcini.wasm.internal.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import org.jspecify.annotations.Nullable;

/**
 * A chain of tail calls. They are plain calls until the chain is a few frames deep. The next one is then noted here, the
 * frames return, and the function that began the chain makes the call.
 */
public final class TailCall {
    /** Deep enough to spread the cost of boxing, and shallow enough for the processor to predict the returns. */
    private static final int MAX_DEPTH = 24;

    private static final Object[] NO_ARGUMENTS = {};

    private int depth;
    private @Nullable WasmFunction next;
    private @Nullable Object[] arguments = NO_ARGUMENTS;

    /** Counts a call, and says whether it must be deferred. */
    public boolean isTooDeep() {
        return ++depth > MAX_DEPTH;
    }

    public void defer(WasmFunction function, @Nullable Object[] boxedArguments) {
        next = function;
        arguments = boxedArguments;
    }

    public boolean isPending() {
        return next != null;
    }

    /** Makes deferred calls until one returns a value, and returns that as {@link Code#invoke} does. */
    @TruffleBoundary(transferToInterpreterOnException = false)
    public @Nullable Object finish() {
        Object result = null;
        for (WasmFunction function = next; function != null; function = next) {
            next = null;
            depth = 0;
            result = function.code().invoke(function, arguments, this);
        }
        return result;
    }
}
