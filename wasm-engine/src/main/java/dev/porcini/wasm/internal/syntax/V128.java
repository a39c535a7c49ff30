package dev.porcini.wasm.internal.syntax;

/** A boxed vector, whose lanes are little-endian. */
public record V128(long low, long high) {
    public static final int BYTES = 16;
}
