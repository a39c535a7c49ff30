package dev.porcini.wasm.internal.binary;

/** One clause of a {@code try_table}. {@code tag} means nothing where the clause catches all. */
public record CatchClause(boolean catchesAll, boolean passesReference, int tag, int label) {}
