package dev.porcini.wasm.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NumbersTest {
    private static long read(String literal, LaneFormat shape) {
        Source source = Source.of(literal);
        return new Lexer(source, 0, source.bytes().length, false).constant(shape);
    }

    @Property(seed = "1")
    void everyLiteralReadsBackAsItsBits(@ForAll LaneFormat shape, @ForAll Random random) {
        // Saturating the high bits reaches infinities and NaNs, and clearing them reaches subnormals.
        long plain = random.nextLong();
        long exponent = shape == LaneFormat.F32X4 ? 0xFFL << 23 : 0x7FFL << 52;
        for (long bits : new long[] {plain, plain | exponent, plain & ~exponent, exponent}) {
            assertEquals(shape.signExtend(bits), read(shape.literal(bits), shape));
        }
    }

    /** Exact decimals and hex just below, on and just above the middle between two floats. */
    @Property(seed = "1")
    void roundsOnceToTheNearestEven(@ForAll Random random) {
        int bits = random.nextInt(0x7F7F_FFFF);
        double middle = ((double) Float.intBitsToFloat(bits) + Float.intBitsToFloat(bits + 1)) / 2;
        BigDecimal exact = new BigDecimal(middle);
        BigDecimal hair = BigDecimal.ONE.movePointLeft(200);
        assertEquals(bits, read(exact.subtract(hair).toPlainString(), LaneFormat.F32X4));
        assertEquals(bits + (bits & 1), read(exact.toPlainString(), LaneFormat.F32X4));
        assertEquals(bits + 1, read(exact.add(hair).toPlainString(), LaneFormat.F32X4));
        assertEquals(bits + (bits & 1), read(Double.toHexString(middle), LaneFormat.F32X4));
        assertEquals(
                bits + 1, read(Double.toHexString(middle).replace("p", "0000000000000000000001p"), LaneFormat.F32X4));
    }

    @Property(seed = "1")
    void anIntegerMustFitSignedOrUnsigned(@ForAll Random random) {
        LaneFormat shape = List.of(LaneFormat.I8X16, LaneFormat.I16X8, LaneFormat.I32X4, LaneFormat.I64X2)
                .get(random.nextInt(4));
        BigInteger magnitude = new BigInteger(shape.laneBits() + random.nextInt(3), random);
        boolean negative = random.nextBoolean();
        BigInteger value = negative ? magnitude.negate() : magnitude;
        String literal = (negative ? "-" : "") + (random.nextBoolean() ? "0x0_" + magnitude.toString(16) : magnitude);
        if (value.bitLength() <= shape.laneBits() - (value.signum() < 0 ? 1 : 0)) {
            assertEquals(shape.signExtend(value.longValue()), read(literal, shape));
        } else {
            assertThrows(TextException.class, () -> read(literal, shape));
        }
    }

    @Test
    void exponentsOfAnyLengthAreExact() {
        assertEquals(0, read("1e-99999999999999999999", LaneFormat.F64X2));
        assertEquals(0, read("0x0p99999999999999999999", LaneFormat.F64X2));
        assertEquals(Double.doubleToLongBits(1), read("0." + "0".repeat(4999) + "1e5000", LaneFormat.F64X2));
        assertThrows(TextException.class, () -> read("0x1p99999999999999999999", LaneFormat.F32X4));
    }
}
