package dev.porcini.wasm.internal.bridge;

/** What all the threads have in common that the project itself starts to run guest code. */
public final class GuestThreads {
    /**
     * JavaScript recurses as deeply in this as in V8, even while the JVM still interprets GraalJS. An overflow takes time in
     * proportion to it.
     */
    public static final long STACK_BYTES = 32L << 20;

    private GuestThreads() {}
}
