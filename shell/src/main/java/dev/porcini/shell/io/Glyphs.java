package dev.porcini.shell.io;

import dev.porcini.wasm.internal.text.Escapes;
import dev.porcini.wasm.internal.text.Source;
import dev.porcini.wasm.internal.text.Utf8Text;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;

/** The {@code .wae} form of a binary: each byte as its glyph in code page 437, with visible glyphs for the blanks. */
public final class Glyphs {
    private static final String BY_BYTE = glyphs();

    private Glyphs() {}

    private static String glyphs() {
        byte[] all = new byte[256];
        for (int i = 0; i < all.length; i++) {
            all[i] = (byte) i;
        }
        // Java's code page has control characters where the screen had glyphs.
        String page = new String(all, Charset.forName("IBM437"));
        return "∅☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼␣" + page.substring(33, 127) + "⌂" + page.substring(128, 255) + "⍽";
    }

    public static String encode(byte[] binary) {
        StringBuilder text = new StringBuilder(binary.length);
        for (byte next : binary) {
            text.append(BY_BYTE.charAt(next & 0xFF));
        }
        return text.toString();
    }

    /** Gives the binary, or throws a {@link TextException} at the first character that stands for no byte. */
    static byte[] decode(Source source) {
        byte[] text = source.bytes();
        ByteArrayOutputStream binary = new ByteArrayOutputStream();
        int offset = 0;
        while (offset < text.length) {
            int character = Utf8Text.codePointAt(text, offset, text.length);
            if (character == Utf8Text.MALFORMED) {
                throw Utf8Text.malformed(source, offset);
            }
            int value = BY_BYTE.indexOf(character);
            if (value >= 0) {
                binary.write(value);
            } else if (!Character.isWhitespace(character) && !Character.isSpaceChar(character)) {
                throw source.error(offset, Escapes.describe(character) + " is not a glyph of code page 437");
            }
            offset += Utf8Text.length(character);
        }
        return binary.toByteArray();
    }
}
