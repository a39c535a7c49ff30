package dev.porcini.wasm.internal.syntax.types;

/** A struct's field or an array's element. */
public record FieldType(StorageType storage, boolean mutable) {}
