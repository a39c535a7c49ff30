package dev.porcini.wasm.internal.operations;

/** The {@code v128} instructions that no JVM instruction matches. */
public final class V128Ops {
    private V128Ops() {}

    public static long bitselect(long a, long b, long mask) {
        return b ^ ((a ^ b) & mask);
    }

    public static int anyTrue(long low, long high) {
        return (low | high) != 0 ? 1 : 0;
    }
}
