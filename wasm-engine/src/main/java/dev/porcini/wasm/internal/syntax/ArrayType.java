package dev.porcini.wasm.internal.syntax;

/** The element of an array. */
public record ArrayType(FieldType element) implements CompositeType {}
