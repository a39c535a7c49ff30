package dev.porcini.wasm.internal.runtime.trap;

/** How to tell generated code from the host's in a stack trace. */
public final class GeneratedCode {
    /** The package of all generated classes. */
    public static final String PACKAGE = "dev.porcini.generated.";

    private GeneratedCode() {}
}
