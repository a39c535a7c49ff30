package dev.porcini.js.internal.graal.web;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The state of a {@code TextDecoder}: the bytes of a character that a chunk cut short, and whether text has begun. */
final class StreamDecoder {
    private static final char REPLACEMENT = '\uFFFD';
    private static final byte[] NOTHING = {};

    private final String encoding;
    private final boolean utf8;
    private final boolean fatal;
    private final boolean stripsBom;
    private @Nullable CharsetDecoder decoder;
    private byte[] pending = NOTHING;
    private boolean begun;

    StreamDecoder(String encoding, boolean fatal, boolean ignoreBom) {
        this.encoding = encoding;
        this.utf8 = encoding.equals("utf-8");
        this.fatal = fatal;
        this.stripsBom = !ignoreBom && encoding.startsWith("utf-");
    }

    String encoding() {
        return encoding;
    }

    String decode(byte[] bytes, boolean stream) throws CharacterCodingException {
        String text = utf8 && pending.length == 0 ? new String(bytes, StandardCharsets.UTF_8) : null;
        if (text == null || text.indexOf(REPLACEMENT) >= 0) {
            text = decodeCarefully(bytes, stream);
        }
        boolean bom = stripsBom && !begun && text.startsWith("\uFEFF");
        begun = stream && (begun || !text.isEmpty());
        return bom ? text.substring(1) : text;
    }

    private String decodeCarefully(byte[] bytes, boolean stream) throws CharacterCodingException {
        if (decoder == null) {
            decoder = Encodings.charsetOf(encoding).newDecoder();
        }
        var in = ByteBuffer.allocate(pending.length + bytes.length)
                .put(pending)
                .put(bytes)
                .flip();
        var out = CharBuffer.allocate(in.remaining() + 1);
        pending = NOTHING;
        CoderResult result = decoder.decode(in, out, !stream);
        while (result.isError()) {
            int first = in.get(in.position()) & 0xff;
            // Windows code pages leave gaps among the C1 controls, which the web fills with those controls.
            boolean control = encoding.startsWith("windows-") && first < 0xa0;
            if (fatal && !control) {
                decoder.reset();
                begun = false;
                result.throwException();
            }
            out.put(control ? (char) first : REPLACEMENT);
            in.position(in.position() + errorLength(in, result.length()));
            result = decoder.decode(in, out, !stream);
        }
        if (stream) {
            pending = new byte[in.remaining()];
            in.get(pending);
        } else {
            decoder.reset();
        }
        return out.flip().toString();
    }

    /** Java takes an encoded surrogate, or a lone one and the unit after it, as one error; the web takes less. */
    private int errorLength(ByteBuffer in, int length) {
        if (utf8) {
            return length > 1 && (in.getShort(in.position()) & 0xffe0) == 0xeda0 ? 1 : length;
        }
        return encoding.startsWith("utf-16") && length == 4 ? 2 : length;
    }
}
