package dev.porcini.wasm.internal.optimizing;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import org.jspecify.annotations.Nullable;

/** A call from a Truffle language to one Wasm function. Adopt it as a child; {@link #call} is partially evaluated. */
public final class WasmCallNode extends Node {
    private final WasmFunction function;

    /** @param optimize whether the optimizing tier is on */
    public WasmCallNode(WasmFunction function, boolean optimize) {
        this.function = function;
    }

    /** Behaves as {@link WasmFunction#invoke} does. */
    @TruffleBoundary(transferToInterpreterOnException = false)
    public @Nullable Object call(@Nullable Object[] arguments) {
        return function.invoke(arguments);
    }
}
