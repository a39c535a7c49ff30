package dev.porcini.wasm.internal.runtime;

/** Makes results quiet where the JIT or the JDK would pass a signalling NaN through unchanged. */
public final class Floats {
    private Floats() {}

    public static float quietFloat(float value) {
        return Float.isNaN(value) ? Float.NaN : value;
    }

    public static double quietDouble(double value) {
        return Double.isNaN(value) ? Double.NaN : value;
    }
}
