package dev.porcini.wasm.internal.operations;

/** The {@code f32} instructions that no JVM instruction matches. */
public final class F32Ops {
    private F32Ops() {}

    public static float ceil(float x) {
        return Float.isNaN(x) ? Float.NaN : (float) Math.ceil(x);
    }

    public static float floor(float x) {
        return Float.isNaN(x) ? Float.NaN : (float) Math.floor(x);
    }

    public static float trunc(float x) {
        return Float.isNaN(x) ? Float.NaN : copysign((float) Math.floor(Math.abs(x)), x);
    }

    public static float nearest(float x) {
        return Float.isNaN(x) ? Float.NaN : (float) Math.rint(x);
    }

    /** {@link Math#copySign} is free to ignore the sign of a NaN. */
    public static float copysign(float magnitude, float sign) {
        return Float.intBitsToFloat((Float.floatToRawIntBits(magnitude) & Integer.MAX_VALUE)
                | (Float.floatToRawIntBits(sign) & Integer.MIN_VALUE));
    }

    public static float convertI32U(int x) {
        return (float) (x & 0xFFFF_FFFFL);
    }

    /** Halving keeps the lowest bit, so that the value is rounded only once. */
    public static float convertI64U(long x) {
        return x >= 0 ? (float) x : (float) ((x >>> 1) | (x & 1)) * 2;
    }
}
