package dev.porcini.wasm.internal.syntax.types;

/** The type of a value. {@code toString} gives its text form. */
public sealed interface ValType extends StorageType permits NumType, RefType {
    @Override
    default ValType unpacked() {
        return this;
    }

    /** Whether the type has a zero or a null to start from. */
    default boolean isDefaultable() {
        return !(this instanceof RefType reference) || reference.nullable();
    }
}
