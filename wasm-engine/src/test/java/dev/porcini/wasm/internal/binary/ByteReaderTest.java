package dev.porcini.wasm.internal.binary;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.ModuleException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ByteReaderTest {
    private static ByteReader reader(byte[] bytes) {
        return new ByteReader(bytes, 0, Features.ALL);
    }

    /** Any number as exactly {@code length} bytes, whether or not it fits a type. */
    private static byte[] leb(BigInteger value, int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[i] = (byte) ((value.shiftRight(7 * i).intValue() & 0x7F) | (i < length - 1 ? 0x80 : 0));
        }
        return bytes;
    }

    @Property(seed = "1")
    void readsPaddedIntegers(@ForAll long value) {
        assertEquals(value, reader(leb(BigInteger.valueOf(value), 10)).s64());
        assertEquals(value, reader(Bytes.of(value).toArray()).u64());
        assertEquals(
                (int) value,
                reader(leb(BigInteger.valueOf(value << 32 >> 32), 5)).s32());
    }

    @Property(seed = "2")
    void refusesExactlyTheIntegersThatDoNotFit(@ForAll int low, @ForAll @IntRange(min = -4, max = 3) int high) {
        long value = ((long) high << 32) + Integer.toUnsignedLong(low);
        byte[] bytes = leb(BigInteger.valueOf(value), 5);
        assertEquals(value == (int) value, reads(() -> reader(bytes).s32()));
        assertEquals(high == 0, reads(() -> reader(bytes).u32()));
        assertEquals(high == 0 || high == -1, reads(() -> reader(bytes).s33()));
    }

    private static boolean reads(Runnable read) {
        try {
            read.run();
            return true;
        } catch (ModuleException malformed) {
            return false;
        }
    }

    @Test
    void acceptsTheNamesThatTheJdkDecodesStrictly() {
        int[] edges = {0, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC2, 0xE0, 0xED, 0xF0, 0xF4, 0xF5, 0xFF};
        for (int choice = 0; choice < 1 << 16; choice++) {
            byte[] name = new byte[4];
            for (int i = 0; i < name.length; i++) {
                name[i] = (byte) edges[(choice >> (4 * i)) & 15];
            }
            assertEquals(
                    decodes(name),
                    Utf8.isWellFormed(name, 0, name.length),
                    () -> HexFormat.of().formatHex(name));
        }
    }

    private static boolean decodes(byte[] name) {
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(name));
            return true;
        } catch (CharacterCodingException malformed) {
            return false;
        }
    }
}
