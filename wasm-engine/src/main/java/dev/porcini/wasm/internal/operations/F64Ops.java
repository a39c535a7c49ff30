package dev.porcini.wasm.internal.operations;

/** The {@code f64} instructions that no JVM instruction matches. */
public final class F64Ops {
    private F64Ops() {}

    public static double ceil(double x) {
        return Double.isNaN(x) ? Double.NaN : Math.ceil(x);
    }

    public static double floor(double x) {
        return Double.isNaN(x) ? Double.NaN : Math.floor(x);
    }

    public static double trunc(double x) {
        return Double.isNaN(x) ? Double.NaN : copysign(Math.floor(Math.abs(x)), x);
    }

    public static double nearest(double x) {
        return Double.isNaN(x) ? Double.NaN : Math.rint(x);
    }

    /** {@link Math#copySign} is free to ignore the sign of a NaN. */
    public static double copysign(double magnitude, double sign) {
        return Double.longBitsToDouble((Double.doubleToRawLongBits(magnitude) & Long.MAX_VALUE)
                | (Double.doubleToRawLongBits(sign) & Long.MIN_VALUE));
    }

    public static double convertI32U(int x) {
        return (double) (x & 0xFFFF_FFFFL);
    }

    /** Halving keeps the lowest bit, so that the value is rounded only once. */
    public static double convertI64U(long x) {
        return x >= 0 ? (double) x : (double) ((x >>> 1) | (x & 1)) * 2;
    }
}
