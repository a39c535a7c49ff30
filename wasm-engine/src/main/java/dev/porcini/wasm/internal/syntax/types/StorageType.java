package dev.porcini.wasm.internal.syntax.types;

/** What a field or an array element holds. */
public sealed interface StorageType permits ValType, PackedType {
    /** The type that values of this storage have on the operand stack. */
    ValType unpacked();
}
