package dev.porcini.wasm.internal.syntax;

/** The shape of a defined type. */
public sealed interface CompositeType permits FuncType, StructType, ArrayType {}
