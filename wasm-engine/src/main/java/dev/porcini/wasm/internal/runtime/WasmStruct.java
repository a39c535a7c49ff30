package dev.porcini.wasm.internal.runtime;

import dev.porcini.wasm.internal.syntax.types.DefinedType;
import org.jspecify.annotations.Nullable;

/** A struct. Each struct type is a generated subclass with unboxed fields, which extends the class of its supertype. */
public abstract class WasmStruct extends WasmObject {
    public abstract StructLayout layout();

    public final DefinedType type() {
        return layout().type();
    }

    /** A field's boxed value. A packed one is sign-extended. */
    public final @Nullable Object get(int field) {
        return layout().get(this, field);
    }
}
