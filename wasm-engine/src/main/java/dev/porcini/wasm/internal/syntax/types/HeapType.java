package dev.porcini.wasm.internal.syntax.types;

/**
 * What a reference points to. Decoded syntax names a concrete type by a {@link TypeIndex}; validation closes it to a
 * {@link DefinedType}, which means the same in every module.
 */
public sealed interface HeapType permits AbstractHeapType, TypeIndex, DefinedType, ExactType {}
