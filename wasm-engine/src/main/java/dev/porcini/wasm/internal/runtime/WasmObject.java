package dev.porcini.wasm.internal.runtime;

import org.jspecify.annotations.Nullable;

/** Something with an identity that a host can see. */
public abstract class WasmObject {
    private @Nullable Object wrapper;

    /** The one object that stands for this one in the host language, once the host has made it. */
    public final @Nullable Object wrapper() {
        return wrapper;
    }

    public final void setWrapper(Object value) {
        wrapper = value;
    }
}
