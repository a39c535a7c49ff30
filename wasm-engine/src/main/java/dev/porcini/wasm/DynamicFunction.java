package dev.porcini.wasm;

import org.jspecify.annotations.Nullable;

/** A function of the host's whose type is known only at run time. Its values are boxed, so its calls allocate. */
@FunctionalInterface
public interface DynamicFunction {
    /**
     * Returns null, the one result, or an {@code Object[]} of several. A result of the wrong
     * <a href="package-summary.html#types">type</a> ends the call in an {@link IllegalArgumentException}.
     *
     * @param instance the instance that imports the function, or that made the reference to it
     */
    @Nullable
    Object call(WasmInstance instance, @Nullable Object[] arguments);
}
