package dev.porcini.wasm.internal.bridge;

/** What all the threads have in common that the project itself starts to run guest code. */
public final class GuestThreads {
    /** Only the pages of a stack that are touched cost memory. */
    public static final long STACK_BYTES = 64L << 20;

    private GuestThreads() {}
}
