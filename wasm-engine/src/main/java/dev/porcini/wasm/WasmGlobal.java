package dev.porcini.wasm;

import dev.porcini.wasm.internal.runtime.Global;
import org.jspecify.annotations.Nullable;

/** A global that the host has made with {@link WasmEngine#newGlobal}, for instances to import. */
public final class WasmGlobal {
    final Global global;

    WasmGlobal(Global global) {
        this.global = global;
    }

    /** Its type. */
    public WasmType.Global type() {
        return (WasmType.Global) Types.publish(global.externType());
    }

    /** The boxed value. */
    public @Nullable Object get() {
        return JavaTypes.toHost(global.get());
    }

    /**
     * Sets the value.
     *
     * @throws IllegalArgumentException if the global is immutable, or the value is not of its type
     */
    public void set(@Nullable Object value) {
        if (!global.externType().mutable()) {
            throw new IllegalArgumentException("the global is immutable");
        }
        global.set(JavaTypes.toWasm(value, global.externType().value()));
    }
}
