package dev.porcini.wasm.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A text in UTF-8, which turns byte offsets into lines and columns. */
public final class Source {
    /** How many bytes of a long line an excerpt shows on each side of the caret. */
    private static final int EXCERPT_REACH = 100;

    private final byte[] bytes;
    private final int origin;

    private Source(byte[] bytes, int origin) {
        this.bytes = bytes;
        this.origin = origin;
    }

    public static Source of(String text) {
        return decode(text.getBytes(UTF_8));
    }

    /** Takes the bytes as they are. */
    public static Source ofUtf8(byte[] bytes) {
        return new Source(bytes, 0);
    }

    /**
     * Takes a file as editors save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
     *
     * @throws TextException if the file breaks the rules of UTF-16 or UTF-32
     */
    public static Source decode(byte[] file) {
        Charset wide = wideEncoding(file);
        byte[] bytes = wide == null ? file : transcode(file, wide);
        boolean marked = bytes.length >= 3 && Utf8Text.codePointAt(bytes, 0, bytes.length) == 0xFEFF;
        return ofUtf8(marked ? Arrays.copyOfRange(bytes, 3, bytes.length) : bytes);
    }

    /** Without a mark, the zeros show the encoding, since text starts with ASCII characters. */
    private static @Nullable Charset wideEncoding(byte[] file) {
        if (file.length < 4) {
            return null;
        }
        int head = ByteBuffer.wrap(file).getInt();
        if (head == 0xFFFE0000 || (head != 0 && (head & 0x00FFFFFF) == 0)) {
            return UTF_32LE;
        }
        if (head == 0x0000FEFF || (head != 0 && (head & 0xFFFFFF00) == 0)) {
            return UTF_32BE;
        }
        if (head >>> 16 == 0xFFFE || (head != 0 && (head & 0x00FF00FF) == 0)) {
            return UTF_16LE;
        }
        return head >>> 16 == 0xFEFF || (head != 0 && (head & 0xFF00FF00) == 0) ? UTF_16BE : null;
    }

    private static byte[] transcode(byte[] file, Charset charset) {
        CharBuffer characters = CharBuffer.allocate(file.length / 2 + 1);
        CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(file), characters, true);
        byte[] bytes = characters.flip().toString().getBytes(UTF_8);
        if (result.isError()) {
            throw ofUtf8(bytes).error(bytes.length, "malformed " + charset + " encoding");
        }
        return bytes;
    }

    /** Puts generated text in front. Lines and columns still count from the start of this text. */
    public Source withPrelude(String prelude) {
        byte[] front = prelude.getBytes(UTF_8);
        byte[] joined = Arrays.copyOf(front, front.length + bytes.length);
        System.arraycopy(bytes, 0, joined, front.length, bytes.length);
        return new Source(joined, front.length + origin);
    }

    /** The text itself, which the caller must not change. */
    public byte[] bytes() {
        return bytes;
    }

    public TextException error(int offset, String reason) {
        return new TextException(this, offset, reason);
    }

    /** The line of an offset, from 1. LF, CR and CRLF each end one line. */
    public int line(int offset) {
        int line = 1;
        for (int i = origin; i < offset; i++) {
            if (bytes[i] == '\n' || (bytes[i] == '\r' && (i + 1 == bytes.length || bytes[i + 1] != '\n'))) {
                line++;
            }
        }
        return line;
    }

    /** The column of an offset in characters, from 1. */
    public int column(int offset) {
        int column = 1;
        for (int i = lineStart(offset); i < offset; i++) {
            column += Utf8Text.isContinuation(bytes[i]) ? 0 : 1;
        }
        return column;
    }

    /** Gives {@code file:line:column: message}, then the line, then a caret under the place. */
    public String describe(String file, int offset, String message) {
        int place = Math.max(offset, origin);
        int lineStart = lineStart(place);
        int lineEnd = place;
        while (lineEnd < bytes.length && !isLineEnd(bytes[lineEnd])) {
            lineEnd++;
        }
        int from = Math.max(lineStart, characterStart(place - EXCERPT_REACH));
        int to = Math.min(lineEnd, characterStart(place + EXCERPT_REACH));
        String before = (from > lineStart ? "..." : "") + shown(from, place);
        return Escapes.forTerminal(file) + ":" + line(place) + ":" + column(place) + ": " + Escapes.forTerminal(message)
                + "\n" + before + shown(place, to) + (to < lineEnd ? "..." : "") + "\n" + blanked(before) + "^";
    }

    private String shown(int from, int to) {
        return Escapes.forTerminal(new String(bytes, from, to - from, UTF_8));
    }

    /** White space as wide as the text. Tabs stay, so that it lines up whatever their width. */
    private static String blanked(String text) {
        StringBuilder blanks = new StringBuilder();
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int character = text.codePointAt(i);
            if (Character.isIdeographic(character) || Character.isEmojiPresentation(character)) {
                blanks.append("  ");
            } else if (Character.getType(character) != Character.NON_SPACING_MARK) {
                blanks.append(character == '\t' ? '\t' : ' ');
            }
        }
        return blanks.toString();
    }

    private int characterStart(int offset) {
        int start = offset;
        while (start > 0 && start < bytes.length && start > offset - 3 && Utf8Text.isContinuation(bytes[start])) {
            start--;
        }
        return start;
    }

    private int lineStart(int offset) {
        int start = offset;
        while (start > origin && !isLineEnd(bytes[start - 1])) {
            start--;
        }
        return start;
    }

    static boolean isLineEnd(byte character) {
        return character == '\n' || character == '\r';
    }
}
