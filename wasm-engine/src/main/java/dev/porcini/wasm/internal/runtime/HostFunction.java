package dev.porcini.wasm.internal.runtime;

import org.jspecify.annotations.Nullable;

/** A function that the host provides. The optimizing tier partially evaluates {@link #call} with the receiver constant. */
public interface HostFunction {
    /**
     * Takes boxed arguments in a fresh array, and returns null, the one boxed result, or an array of several. The results
     * must have the function's types. Of what it throws, WebAssembly can catch only a {@link WasmException}.
     */
    @Nullable
    Object call(@Nullable Object[] arguments);
}
