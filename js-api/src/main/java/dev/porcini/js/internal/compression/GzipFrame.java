package dev.porcini.js.internal.compression;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;

/** What <a href="https://www.rfc-editor.org/rfc/rfc1952">gzip</a> puts round deflated data. Input may be cut anywhere. */
final class GzipFrame {
    static final int TRAILER_BYTES = 8;

    private static final int SIGNATURE_BYTES = 3;
    private static final int RESERVED_FLAGS = 0xe0;

    /** The parts of a header in order, each with the flag that announces it and its length, if that is fixed. */
    private enum Field {
        FIXED(0, 10),
        EXTRA_LENGTH(4, 2),
        EXTRA(4, 0),
        NAME(8, 0),
        COMMENT(16, 0),
        CHECKSUM(2, 2),
        END(0, 0);

        final int flag;
        final int length;

        Field(int flag, int length) {
            this.flag = flag;
            this.length = length;
        }
    }

    private final CRC32 checksum = new CRC32();
    private final CRC32 headerChecksum = new CRC32();
    private int size;
    private final Iterator<Field> fields = EnumSet.allOf(Field.class).iterator();
    private Field field = fields.next();
    private int offset;
    private int flags;
    private int extraLength;
    private int trailerOffset;

    /** The signature and the method, then no flags, no time and an unknown system. */
    static byte[] header() {
        return new byte[] {0x1f, (byte) 0x8b, 8, 0, 0, 0, 0, 0, 0, (byte) 0xff};
    }

    /** Counts uncompressed bytes. */
    void update(byte[] bytes, int count) {
        checksum.update(bytes, 0, count);
        size += count;
    }

    byte[] trailer() {
        return ByteBuffer.allocate(TRAILER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt((int) checksum.getValue())
                .putInt(size)
                .array();
    }

    /** Returns whether the header is over. */
    boolean skipHeader(ByteBuffer input) throws DataFormatException {
        while (field != Field.END && input.hasRemaining()) {
            int octet = input.get() & 0xff;
            inspect(octet);
            offset++;
            boolean isText = field == Field.NAME || field == Field.COMMENT;
            if (isText ? octet == 0 : offset == (field == Field.EXTRA ? extraLength : field.length)) {
                offset = 0;
                do {
                    field = fields.next();
                } while ((flags & field.flag) != field.flag || (field == Field.EXTRA && extraLength == 0));
            }
        }
        return field == Field.END;
    }

    /** Returns whether the trailer is over. */
    boolean checkTrailer(ByteBuffer input) throws DataFormatException {
        byte[] expected = trailer();
        while (trailerOffset < TRAILER_BYTES && input.hasRemaining()) {
            if (input.get() != expected[trailerOffset++]) {
                throw new DataFormatException("its checksum or its length is wrong");
            }
        }
        return trailerOffset == TRAILER_BYTES;
    }

    private void inspect(int octet) throws DataFormatException {
        if (field == Field.CHECKSUM) {
            if (octet != ((headerChecksum.getValue() >> (8 * offset)) & 0xff)) {
                throw new DataFormatException("the checksum of its header is wrong");
            }
            return;
        }
        headerChecksum.update(octet);
        if (field == Field.EXTRA_LENGTH) {
            extraLength |= octet << (8 * offset);
        } else if (field == Field.FIXED && offset <= SIGNATURE_BYTES) {
            flags = octet;
            if (offset == SIGNATURE_BYTES ? (octet & RESERVED_FLAGS) != 0 : (byte) octet != header()[offset]) {
                throw new DataFormatException("it has no gzip header");
            }
        }
    }
}
