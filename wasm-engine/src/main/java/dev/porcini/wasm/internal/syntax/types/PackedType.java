package dev.porcini.wasm.internal.syntax.types;

/** The narrow integers that only fields and array elements have. */
public enum PackedType implements StorageType {
    I8,
    I16;

    @Override
    public ValType unpacked() {
        return NumType.I32;
    }

    @Override
    public String toString() {
        return this == I8 ? "i8" : "i16";
    }
}
