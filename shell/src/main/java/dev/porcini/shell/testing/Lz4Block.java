package dev.porcini.shell.testing;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import java.nio.BufferOverflowException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** {@code decompressLZ4}, whose input is four bytes of 0xff, the output's length, and one block of LZ4. */
final class Lz4Block {
    private static final int MAGIC = -1;
    private static final int SHORTEST_MATCH = 4;

    /** A length of this value goes on in the bytes that follow. */
    private static final int LONG_LENGTH = 15;

    /** No byte of input adds more than this to a length. */
    private static final int MOST_PER_BYTE = 255;

    private Lz4Block() {}

    static Object decompress(NativeCall call) {
        ByteBuffer in = ByteBuffer.wrap(call.bytes(0)).order(ByteOrder.LITTLE_ENDIAN);
        try {
            int length = in.getInt() == MAGIC ? in.getInt() : -1;
            if (length >= 0 && length / MOST_PER_BYTE <= in.remaining()) {
                ByteBuffer out = ByteBuffer.allocate(length);
                readSequences(in, out);
                if (!out.hasRemaining()) {
                    return JsValues.get(JsValues.from(out.array()), "buffer");
                }
            }
        } catch (BufferUnderflowException | BufferOverflowException | IndexOutOfBoundsException _) {
            // A length or a distance leads outside the input or the output.
        }
        throw JsValues.error("decompressLZ4: the data is malformed, at or before byte " + in.position());
    }

    private static void readSequences(ByteBuffer in, ByteBuffer out) {
        while (true) {
            int token = Byte.toUnsignedInt(in.get());
            for (long left = length(in, token >> 4); left > 0; left--) {
                out.put(in.get());
            }
            if (!in.hasRemaining()) {
                return;
            }
            int distance = in.getChar();
            // Byte by byte, since a match may repeat what it is writing.
            for (long left = length(in, token & 0xf) + SHORTEST_MATCH; left > 0; left--) {
                out.put(out.get(distance == 0 ? -1 : out.position() - distance));
            }
        }
    }

    private static long length(ByteBuffer in, int start) {
        long length = start;
        for (boolean goesOn = start == LONG_LENGTH; goesOn; ) {
            int more = Byte.toUnsignedInt(in.get());
            length += more;
            goesOn = more == MOST_PER_BYTE;
        }
        return length;
    }
}
