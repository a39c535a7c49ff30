package dev.porcini.wasm.internal.compiler;

/** Writes a line to standard error for each step that a function takes through the tiers. */
public final class TierTrace {
    /** The system property that switches it on, which must be set before anything is compiled. */
    public static final String PROPERTY = "porcini.traceTiers";

    public static final boolean IS_ON = Boolean.getBoolean(PROPERTY);

    private static final long START = System.nanoTime();

    private TierTrace() {}

    public static void write(ModuleCode module, int function, String step) {
        long milliseconds = (System.nanoTime() - START) / 1_000_000;
        System.err.println("[tiers] " + milliseconds + " ms " + module.name() + " function " + function + ": " + step);
    }
}
