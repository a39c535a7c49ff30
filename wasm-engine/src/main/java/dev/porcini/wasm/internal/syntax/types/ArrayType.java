package dev.porcini.wasm.internal.syntax.types;

/** The element of an array. */
public record ArrayType(FieldType element) implements CompositeType {}
