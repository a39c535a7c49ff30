package dev.porcini.wasm.internal.compiler;

import dev.porcini.wasm.internal.compiler.loader.Version;

/** Writes a line to standard error for each step that a function takes through the tiers. */
public final class TierTrace {
    /** The system property that switches it on, which must be set before anything is compiled. */
    public static final String PROPERTY = "porcini.traceTiers";

    public static final boolean IS_ON = Boolean.getBoolean(PROPERTY);

    private static final long START = System.nanoTime();

    private TierTrace() {}

    static void write(String module, Version version, boolean isSplit) {
        String step = switch (version.form()) {
            case BASELINE -> isSplit ? "baseline, in pieces" : "baseline";
            case INLINABLE -> "handed to Graal";
            case REGISTERS -> "vectors in registers";
            case RESUMED -> "vectors in registers, from the loop at 0x" + Integer.toHexString(version.loop());
        };
        write(module, version, step);
    }

    static void writeStored(String module, Version version) {
        write(module, version, "baseline, from stored code");
    }

    private static void write(String module, Version version, String step) {
        long milliseconds = (System.nanoTime() - START) / 1_000_000;
        System.err.println(
                "[tiers] " + milliseconds + " ms " + module + " function " + version.function() + ": " + step);
    }
}
