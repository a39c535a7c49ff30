package dev.porcini.wasm.internal.operations;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.function.IntFunction;

/** A way to read a bit pattern as lanes. A scalar has one lane. */
record Shape(boolean isFloat, int bits, int lanes) {
    /** Reads a name such as {@code f32} or {@code i16x8}. */
    static Shape of(String name) {
        String[] sizes = name.substring(1).split("x", -1);
        return new Shape(
                name.charAt(0) == 'f', Integer.parseInt(sizes[0]), sizes.length > 1 ? Integer.parseInt(sizes[1]) : 1);
    }

    BigInteger ones() {
        return ONE.shiftLeft(bits).subtract(ONE);
    }

    BigInteger integer(BigInteger pattern, int lane, boolean signed) {
        BigInteger value = pattern.shiftRight(lane * bits).and(ones());
        return signed && value.testBit(bits - 1) ? value.subtract(ONE.shiftLeft(bits)) : value;
    }

    double real(BigInteger pattern, int lane) {
        long value = integer(pattern, lane, false).longValue();
        return bits == 32 ? Float.intBitsToFloat((int) value) : Double.longBitsToDouble(value);
    }

    /** The bits of a float lane, with any NaN canonical. */
    BigInteger round(double value) {
        return BigInteger.valueOf(bits == 32 ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value));
    }

    BigInteger saturate(BigInteger value, boolean signed) {
        BigInteger max = signed ? ones().shiftRight(1) : ones();
        return value.min(max).max(signed ? max.not() : BigInteger.ZERO);
    }

    /** The pattern with the given lanes, each wrapped to its width. */
    BigInteger build(IntFunction<BigInteger> lane) {
        BigInteger pattern = BigInteger.ZERO;
        for (int i = 0; i < lanes; i++) {
            pattern = pattern.or(lane.apply(i).and(ones()).shiftLeft(i * bits));
        }
        return pattern;
    }
}
