package dev.porcini.wasm.internal.runtime;

import dev.porcini.wasm.internal.syntax.types.DefinedType;
import org.jspecify.annotations.Nullable;

/** A struct. Each struct type is a generated subclass with unboxed fields, which extends the class of its supertype. */
public abstract class WasmStruct extends WasmObject {
    public abstract StructLayout layout();

    public final DefinedType type() {
        return layout().type();
    }

    /** The struct's descriptor, if its type has one. */
    public @Nullable Object descriptor() {
        return null;
    }

    /** In a descriptor, the first field if it is an immutable {@code externref}. A host may make it a prototype. */
    public @Nullable Object prototypeField() {
        return null;
    }

    /** A field's boxed value. A packed one is sign-extended. */
    public final @Nullable Object get(int field) {
        return layout().get(this, field);
    }
}
