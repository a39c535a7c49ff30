package dev.porcini.wasm.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Finds the ends of the parts of a text that hide parentheses: comments, strings and annotations. */
final class Scanner {
    /** What {@link #closeOf} gives where the text ends first. */
    static final int UNCLOSED = -1;

    private static final boolean[] ID_CHARACTERS = new boolean[256];
    private static final boolean[] NESTING_CHARACTERS = new boolean[256];

    static {
        for (char character = '!'; character <= '~'; character++) {
            ID_CHARACTERS[character] = "\"(),;[]{}".indexOf(character) < 0;
            NESTING_CHARACTERS[character] = "\"();".indexOf(character) >= 0;
        }
    }

    private final Source source;
    private final byte[] text;
    private final int limit;

    Scanner(Source source, int limit) {
        this.source = source;
        this.text = source.bytes();
        this.limit = limit;
    }

    static boolean isIdCharacter(byte character) {
        return ID_CHARACTERS[character & 0xFF];
    }

    static boolean isSpace(byte character) {
        return character == ' ' || character == '\n' || character == '\t' || character == '\r';
    }

    boolean isAt(int offset, char character) {
        return offset < limit && text[offset] == character;
    }

    int afterIdCharacters(int start) {
        int offset = start;
        while (offset < limit && isIdCharacter(text[offset])) {
            offset++;
        }
        return offset;
    }

    /** The end of the comment at {@code start}, or {@code start} itself where none is. */
    int afterComment(int start) {
        if (!isAt(start + 1, ';')) {
            return start;
        }
        return text[start] == ';' ? afterLineComment(start) : text[start] == '(' ? afterBlockComment(start) : start;
    }

    private int afterLineComment(int start) {
        int offset = start + 2;
        while (offset < limit && !Source.isLineEnd(text[offset])) {
            offset = afterCharacter(offset);
        }
        return offset;
    }

    private int afterBlockComment(int start) {
        int depth = 1;
        int offset = start + 2;
        while (depth > 0) {
            if (offset >= limit) {
                throw source.error(start, "unclosed comment");
            } else if (text[offset] == '(' && isAt(offset + 1, ';')) {
                depth++;
                offset += 2;
            } else if (text[offset] == ';' && isAt(offset + 1, ')')) {
                depth--;
                offset += 2;
            } else {
                offset = afterCharacter(offset);
            }
        }
        return offset;
    }

    private int afterCharacter(int offset) {
        return offset + (text[offset] >= 0 ? 1 : Utf8Text.length(characterAt(offset)));
    }

    int characterAt(int offset) {
        int character = Utf8Text.codePointAt(text, offset, limit);
        if (character == Utf8Text.MALFORMED) {
            throw Utf8Text.malformed(source, offset);
        }
        return character;
    }

    /** Checks the string at {@code start}, adds its bytes to {@code value} if that is given, and returns its end. */
    int afterString(int start, @Nullable ByteSink value) {
        int offset = start + 1;
        while (true) {
            if (offset >= limit || Source.isLineEnd(text[offset])) {
                throw source.error(start, "unclosed string literal");
            }
            byte next = text[offset];
            if (next == '"') {
                return offset + 1;
            } else if (next == '\\') {
                offset = afterEscape(offset, value);
            } else if ((next >= 0 && next < ' ') || next == 0x7F) {
                throw source.error(
                        offset,
                        "illegal control character in string literal; write it as \\"
                                + HexFormat.of().toHexDigits(next));
            } else {
                int end = afterCharacter(offset);
                for (; value != null && offset < end; offset++) {
                    value.u8(text[offset]);
                }
                offset = end;
            }
        }
    }

    private int afterEscape(int start, @Nullable ByteSink value) {
        int first = start + 1 < limit ? text[start + 1] : 0;
        int escaped;
        int end = start + 2;
        if (HexFormat.isHexDigit(first) && end < limit && HexFormat.isHexDigit(text[end])) {
            escaped = (HexFormat.fromHexDigit(first) << 4) | HexFormat.fromHexDigit(text[end++]);
        } else if (first == 'u' && isAt(end, '{')) {
            return afterUnicodeEscape(start, value);
        } else {
            escaped = switch (first) {
                case 'n' -> '\n';
                case 'r' -> '\r';
                case 't' -> '\t';
                case '\\', '\'', '"' -> first;
                default -> throw source.error(start, "illegal escape; a byte takes two hex digits, as in \\00");
            };
        }
        if (value != null) {
            value.u8(escaped);
        }
        return end;
    }

    private int afterUnicodeEscape(int start, @Nullable ByteSink value) {
        int digits = start + 3;
        int end = Numbers.afterDigits(text, digits, limit, 16);
        long character = 0;
        for (int i = digits; i < end && character <= Character.MAX_CODE_POINT; i++) {
            character = text[i] == '_' ? character : character * 16 + HexFormat.fromHexDigit(text[i]);
        }
        if (end == digits || !isAt(end, '}') || !Utf8Text.isScalar(character)) {
            throw source.error(start, "illegal escape; the braces must hold a Unicode scalar value in hex");
        }
        if (value != null) {
            value.bytes(Character.toString((int) character).getBytes(UTF_8));
        }
        return end + 1;
    }

    /** The end of the annotation at {@code start}, whose contents are checked only as far as tokens go. */
    int afterAnnotation(int start) {
        int depth = 0;
        int offset = start;
        do {
            if (offset >= limit) {
                throw source.error(start, "unclosed annotation");
            }
            byte next = text[offset];
            int afterComment = afterComment(offset);
            if (afterComment != offset) {
                offset = afterComment;
            } else if (next == '"') {
                offset = afterString(offset, null);
            } else if (isSpace(next) || (next > ' ' && next <= '~')) {
                depth += next == '(' ? 1 : next == ')' ? -1 : 0;
                offset++;
            } else {
                throw source.error(offset, "illegal character " + Escapes.describe(characterAt(offset)));
            }
        } while (depth > 0);
        return offset;
    }

    /**
     * Finds the parenthesis that closes the list which {@code start} is in. This is much faster than reading tokens,
     * and leaves most mistakes to be found when they are read.
     */
    int closeOf(int start) {
        int depth = 0;
        int offset = start;
        while (offset < limit) {
            byte next = text[offset];
            if (!NESTING_CHARACTERS[next & 0xFF]) {
                offset++;
            } else if (next == '"') {
                offset = afterUncheckedString(offset);
            } else if (next == ')') {
                if (depth-- == 0) {
                    return offset;
                }
                offset++;
            } else if (isAt(offset + 1, ';')) {
                offset = afterComment(offset);
            } else {
                depth += next == '(' ? 1 : 0;
                offset++;
            }
        }
        return UNCLOSED;
    }

    private int afterUncheckedString(int start) {
        int offset = start + 1;
        while (offset < limit && text[offset] != '"' && !Source.isLineEnd(text[offset])) {
            offset += text[offset] == '\\' ? 2 : 1;
        }
        return offset + 1;
    }
}
