package dev.porcini.wasm.internal.syntax.types;

/** The shape of a defined type. */
public sealed interface CompositeType permits FuncType, StructType, ArrayType {}
