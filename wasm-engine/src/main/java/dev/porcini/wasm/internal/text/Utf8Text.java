package dev.porcini.wasm.internal.text;

import java.util.HexFormat;

/** Strict UTF-8, one character at a time. */
public final class Utf8Text {
    public static final int MALFORMED = -1;

    private Utf8Text() {}

    /** The character that starts at {@code offset} and ends by {@code limit}, or {@link #MALFORMED}. */
    public static int codePointAt(byte[] bytes, int offset, int limit) {
        int first = bytes[offset] & 0xFF;
        if (first < 0x80) {
            return first;
        }
        int length = Integer.numberOfLeadingZeros(~first << 24);
        if (length < 2 || length > 4 || length > limit - offset) {
            return MALFORMED;
        }
        int character = first & (0x7F >> length);
        for (int i = 1; i < length; i++) {
            if (!isContinuation(bytes[offset + i])) {
                return MALFORMED;
            }
            character = (character << 6) | (bytes[offset + i] & 0x3F);
        }
        return isScalar(character) && length(character) == length ? character : MALFORMED;
    }

    /** The number of bytes that encode a character. */
    public static int length(int character) {
        return character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    }

    /** The error for bytes that are not UTF-8, whose usual cause is an editor's legacy code page. */
    public static TextException malformed(Source source, int offset) {
        String hex = HexFormat.of().withUpperCase().toHexDigits(source.bytes()[offset]);
        return source.error(
                offset,
                "malformed UTF-8 encoding: byte 0x" + hex
                        + " suggests a legacy code page such as Windows-1252; save the file as UTF-8");
    }

    static boolean isScalar(long character) {
        return character >= 0 && character <= Character.MAX_CODE_POINT && (character < 0xD800 || character > 0xDFFF);
    }

    static boolean isContinuation(byte next) {
        return (next & 0xC0) == 0x80;
    }
}
