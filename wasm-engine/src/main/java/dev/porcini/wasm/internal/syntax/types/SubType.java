package dev.porcini.wasm.internal.syntax.types;

import java.util.List;

/** One type definition. A valid one has at most one supertype. */
public record SubType(boolean isFinal, List<HeapType> supertypes, CompositeType composite) {}
