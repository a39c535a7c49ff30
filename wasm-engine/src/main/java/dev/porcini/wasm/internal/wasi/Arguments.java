package dev.porcini.wasm.internal.wasi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of one call, read in order. A pointer comes out as a checked view of the guest's memory, so a call that
 * takes its arguments first fails with {@code FAULT} before it has any effect.
 */
final class Arguments {
    private static final int MAX_PATH = 4096;
    private static final int MAX_VECTORS = 1024;
    private static final int VECTOR_SIZE = 8;

    private final @Nullable Object[] values;
    private final MemorySegment memory;
    private int next;

    Arguments(@Nullable Object[] values, MemorySegment memory) {
        this.values = values;
        this.memory = memory;
    }

    int i32() {
        return (Integer) Objects.requireNonNull(values[next++]);
    }

    long i64() {
        return (Long) Objects.requireNonNull(values[next++]);
    }

    /** A file's size or a position in it, which the JDK holds in a signed number. */
    long offset() throws IOException {
        long offset = i64();
        Errno.INVAL.unless(offset >= 0);
        return offset;
    }

    /** A pointer to a structure of a known size. */
    ByteBuffer pointer(int size) throws IOException {
        return view(i32(), size);
    }

    /** A pointer and a length. */
    ByteBuffer bytes() throws IOException {
        return view(i32(), Integer.toUnsignedLong(i32()));
    }

    /** A pointer and a length that hold a path in UTF-8. */
    String path() throws IOException {
        ByteBuffer bytes = bytes();
        Errno.NAMETOOLONG.unless(bytes.remaining() < MAX_PATH);
        try {
            String path = UTF_8.newDecoder().decode(bytes).toString();
            Errno.INVAL.unless(path.indexOf(0) < 0);
            Errno.NOENT.unless(!path.isEmpty());
            return path;
        } catch (CharacterCodingException _) {
            throw Errno.ILSEQ.failure();
        }
    }

    /** A pointer to, and a count of, buffers. They are cut short where their total would not fit a result. */
    List<ByteBuffer> vectors() throws IOException {
        int address = i32();
        int count = i32();
        Errno.INVAL.unless(count >= 0 && count <= MAX_VECTORS);
        ByteBuffer table = view(address, (long) count * VECTOR_SIZE);
        List<ByteBuffer> buffers = new ArrayList<>(count);
        int room = Integer.MAX_VALUE - VECTOR_SIZE;
        while (table.hasRemaining()) {
            ByteBuffer buffer = view(table.getInt(), Math.min(room, Integer.toUnsignedLong(table.getInt())));
            room -= buffer.remaining();
            if (buffer.hasRemaining()) {
                buffers.add(buffer);
            }
        }
        return buffers;
    }

    ByteBuffer view(int address, long length) throws IOException {
        long start = Integer.toUnsignedLong(address);
        Errno.FAULT.unless(start + length <= memory.byteSize());
        Errno.INVAL.unless(length <= Integer.MAX_VALUE - VECTOR_SIZE);
        return memory.asSlice(start, length).asByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    }
}
