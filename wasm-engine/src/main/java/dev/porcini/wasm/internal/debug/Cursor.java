package dev.porcini.wasm.internal.debug;

/** Reads DWARF's encodings from a range of a module. */
final class Cursor {
    private final byte[] bytes;
    private final int end;
    private int position;

    Cursor(byte[] bytes, int start, int end) {
        this.bytes = bytes;
        this.end = end;
        position = start;
    }

    int position() {
        return position;
    }

    int remaining() {
        return end - position;
    }

    Malformed fault(String reason) {
        return new Malformed("at offset " + position + ": " + reason);
    }

    void skip(long count) throws Malformed {
        if (count < 0 || count > remaining()) {
            throw fault("unexpected end");
        }
        position += (int) count;
    }

    /** Moves past some bytes, and gives a cursor for them. */
    Cursor take(long count) throws Malformed {
        int start = position;
        skip(count);
        return new Cursor(bytes, start, position);
    }

    int u8() throws Malformed {
        skip(1);
        return Byte.toUnsignedInt(bytes[position - 1]);
    }

    long fixed(int width) throws Malformed {
        long value = 0;
        for (int i = 0; i < width; i++) {
            value |= (long) u8() << (Byte.SIZE * i);
        }
        return value;
    }

    long unsigned() throws Malformed {
        return leb128(false);
    }

    long signed() throws Malformed {
        return leb128(true);
    }

    private long leb128(boolean isSigned) throws Malformed {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            int part = u8();
            value |= (part & 0x7FL) << shift;
            if (part < 0x80) {
                return isSigned && part >= 0x40 && shift + 7 < Long.SIZE ? value | -1L << (shift + 7) : value;
            }
        }
        throw fault("integer representation too long");
    }

    /** Moves past a string and its zero byte, and tells whether it had any characters. */
    boolean skipString() throws Malformed {
        boolean hasAny = false;
        while (u8() != 0) {
            hasAny = true;
        }
        return hasAny;
    }
}
