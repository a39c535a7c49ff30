package dev.porcini.wasm.internal.printing;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** Text on its way to a stream, in UTF-8. A failure to write is an {@link UncheckedIOException}. */
final class TextOutput {
    /** Compilers nest blocks by the thousand, and indenting them all would make the text quadratic in size. */
    private static final int DEEPEST_INDENT = 24;

    private static final int BUFFER_BYTES = 1 << 16;
    private static final int LONGEST_NUMBER = 20;
    private static final byte[] HEX_DIGITS = "0123456789abcdef".getBytes(US_ASCII);

    private final OutputStream stream;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private int size;

    TextOutput(OutputStream stream) {
        this.stream = stream;
    }

    TextOutput put(char ascii) {
        reserve(1);
        buffer[size++] = (byte) ascii;
        return this;
    }

    TextOutput put(String text) {
        return put(text.getBytes(UTF_8));
    }

    TextOutput put(byte[] text) {
        for (int done = 0; done < text.length; ) {
            int length = Math.min(text.length - done, BUFFER_BYTES);
            reserve(length);
            System.arraycopy(text, done, buffer, size, length);
            size += length;
            done += length;
        }
        return this;
    }

    TextOutput index(int unsigned) {
        return signed(Integer.toUnsignedLong(unsigned));
    }

    TextOutput unsigned(long value) {
        return value < 0 ? put(Long.toUnsignedString(value)) : signed(value);
    }

    TextOutput signed(long value) {
        if (value < 0) {
            return put('-').unsigned(-value);
        }
        reserve(LONGEST_NUMBER);
        int digits = 1;
        for (long rest = value; rest >= 10; rest /= 10) {
            digits++;
        }
        long rest = value;
        for (int i = size + digits - 1; i >= size; i--, rest /= 10) {
            buffer[i] = (byte) ('0' + rest % 10);
        }
        size += digits;
        return this;
    }

    TextOutput hex(int value, int digits) {
        reserve(digits);
        for (int shift = 4 * (digits - 1); shift >= 0; shift -= 4) {
            buffer[size++] = HEX_DIGITS[(value >>> shift) & 0xF];
        }
        return this;
    }

    /** Writes bytes as one string of the text format. */
    TextOutput string(byte[] bytes, int start, int end) {
        put('"');
        for (int i = start; i < end; i++) {
            byte next = bytes[i];
            if (next == '"' || next == '\\') {
                put('\\').put((char) next);
            } else if (next >= ' ' && next <= '~') {
                put((char) next);
            } else {
                put('\\').hex(next, 2);
            }
        }
        return put('"');
    }

    TextOutput line(int depth) {
        return put('\n').indent(depth);
    }

    TextOutput indent(int depth) {
        return spaces(2 * Math.min(depth, DEEPEST_INDENT));
    }

    TextOutput spaces(int count) {
        reserve(count);
        Arrays.fill(buffer, size, size + count, (byte) ' ');
        size += count;
        return this;
    }

    void flush() {
        try {
            stream.write(buffer, 0, size);
            stream.flush();
            size = 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void reserve(int length) {
        if (length > BUFFER_BYTES - size) {
            flush();
        }
    }
}
