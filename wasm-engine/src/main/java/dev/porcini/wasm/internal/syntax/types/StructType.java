package dev.porcini.wasm.internal.syntax.types;

import java.util.List;

/** The fields of a struct. */
public record StructType(List<FieldType> fields) implements CompositeType {}
