package dev.porcini.wasm.internal.runtime;

import org.jspecify.annotations.Nullable;

/**
 * The compiled form of a function, shared by all instances. The compiler makes one subclass for each shape of signature,
 * with an unboxed {@code call}, and a subclass of that for each function.
 */
public abstract class Code {
    /**
     * Calls with boxed arguments, and returns null, the one boxed result, or an array of several.
     *
     * @param tail the chain of tail calls that this call continues, if any
     */
    public abstract @Nullable Object invoke(
            WasmFunction function, @Nullable Object[] arguments, @Nullable TailCall tail);
}
