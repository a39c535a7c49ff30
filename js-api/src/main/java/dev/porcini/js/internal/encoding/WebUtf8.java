package dev.porcini.js.internal.encoding;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** UTF-8 as the web has it: a lone surrogate is U+FFFD, and an encoded one is three errors, where Java sees one. */
public final class WebUtf8 extends Decoder {
    private int codePoint;
    private int missing;
    private int lowest = 0x80;
    private int highest = 0xbf;

    WebUtf8() {}

    public static byte[] encode(String text) {
        return wellFormed(text).getBytes(StandardCharsets.UTF_8);
    }

    /** Decodes whole text, and keeps a byte-order mark. */
    public static String decode(byte[] bytes) {
        String valid = decodeIfValid(bytes);
        if (valid != null) {
            return valid;
        }
        var decoder = new WebUtf8();
        for (byte octet : bytes) {
            decoder.accept(octet & 0xff);
        }
        decoder.end();
        return decoder.takeText();
    }

    /** The same string, unless it has a lone surrogate. */
    public static String wellFormed(String text) {
        StringBuilder mended = null;
        int at = 0;
        while (at < text.length()) {
            int character = text.codePointAt(at);
            if (within(character, Character.MIN_SURROGATE, Character.MAX_SURROGATE)) {
                mended = mended == null ? new StringBuilder(text) : mended;
                mended.setCharAt(at, REPLACEMENT);
            }
            at += Character.charCount(character);
        }
        return mended == null ? text : mended.toString();
    }

    /** The JDK's decoder is many times faster, and agrees wherever there is no error. */
    static @Nullable String decodeIfValid(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        return text.indexOf(REPLACEMENT) < 0 ? text : null;
    }

    boolean isBetweenCharacters() {
        return missing == 0;
    }

    @Override
    void accept(int octet) {
        if (missing > 0 && within(octet, lowest, highest)) {
            codePoint = (codePoint << 6) | (octet & 0x3f);
            lowest = 0x80;
            highest = 0xbf;
            if (--missing == 0) {
                emit(codePoint);
            }
            return;
        }
        end();
        if (octet < 0x80) {
            emit(octet);
        } else if (within(octet, 0xc2, 0xf4)) {
            missing = octet < 0xe0 ? 1 : octet < 0xf0 ? 2 : 3;
            codePoint = octet & (0x3f >> missing);
            // These exclude overlong forms, surrogates and what lies above U+10FFFF.
            lowest = octet == 0xe0 ? 0xa0 : octet == 0xf0 ? 0x90 : 0x80;
            highest = octet == 0xed ? 0x9f : octet == 0xf4 ? 0x8f : 0xbf;
        } else {
            error();
        }
    }

    @Override
    void end() {
        if (missing > 0) {
            missing = 0;
            error();
        }
    }
}
