package dev.porcini.wasm.internal.wasi;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.List;

/** An open regular file. */
final class OpenFile extends OpenPath {
    private static final int WHENCE_SET = 0;
    private static final int WHENCE_CURRENT = 1;
    private static final int WHENCE_END = 2;

    /** No transfer that starts here overflows. */
    private static final long MAX_OFFSET = Long.MAX_VALUE - Integer.MAX_VALUE;

    private final SeekableByteChannel channel;
    private long position;

    OpenFile(Path path, SeekableByteChannel channel, long rights) throws IOException {
        super(path, rights & Rights.FILE, Rights.NONE);
        this.channel = channel;
    }

    @Override
    Stat stat() throws IOException {
        Stat stat = super.stat();
        return stat.with(stat.links(), channel.size());
    }

    @Override
    int read(List<ByteBuffer> buffers) throws IOException {
        int count = readAt(buffers, position);
        position += count;
        return count;
    }

    int readAt(List<ByteBuffer> buffers, long offset) throws IOException {
        int total = 0;
        for (ByteBuffer buffer : buffers) {
            while (buffer.hasRemaining() && offset <= MAX_OFFSET) {
                long at = offset + total;
                int count = channel instanceof FileChannel file
                        ? file.read(buffer, at)
                        : channel.position(at).read(buffer);
                if (count <= 0) {
                    return total;
                }
                total += count;
            }
        }
        return total;
    }

    @Override
    int write(List<ByteBuffer> buffers) throws IOException {
        long start = has(APPEND) && !buffers.isEmpty() ? channel.size() : position;
        int count = writeAt(buffers, start);
        position = start + count;
        return count;
    }

    int writeAt(List<ByteBuffer> buffers, long offset) throws IOException {
        Errno.FBIG.unless(offset <= MAX_OFFSET);
        int total = 0;
        for (ByteBuffer buffer : buffers) {
            while (buffer.hasRemaining()) {
                total += writable().write(buffer, offset + total);
            }
        }
        if (has(SYNC | DSYNC)) {
            sync(has(SYNC));
        }
        return total;
    }

    /** A file is opened for writing as a {@link FileChannel}. */
    private FileChannel writable() throws IOException {
        if (channel instanceof FileChannel file) {
            return file;
        }
        throw Errno.BADF.failure();
    }

    long seek(long offset, int whence) throws IOException {
        if (offset != 0 || whence != WHENCE_CURRENT) {
            require(Rights.FD_SEEK);
        } else if (!allows(Rights.FD_SEEK)) {
            require(Rights.FD_TELL);
        }
        long target = offset
                + switch (whence) {
                    case WHENCE_SET -> 0;
                    case WHENCE_CURRENT -> position;
                    case WHENCE_END -> channel.size();
                    default -> throw Errno.INVAL.failure();
                };
        Errno.INVAL.unless(target >= 0);
        position = target;
        return target;
    }

    long tell() throws IOException {
        return seek(0, WHENCE_CURRENT);
    }

    long remaining() throws IOException {
        return Math.max(0, channel.size() - position);
    }

    void resize(long size) throws IOException {
        channel.truncate(size);
        extendTo(size);
    }

    void extendTo(long size) throws IOException {
        Errno.FBIG.unless(size >= 0);
        if (size > channel.size()) {
            writeAt(List.of(ByteBuffer.allocate(1)), size - 1);
        }
    }

    @Override
    void sync(boolean withMetadata) throws IOException {
        if (channel instanceof FileChannel file) {
            file.force(withMetadata);
        }
    }

    @Override
    void close() throws IOException {
        channel.close();
    }
}
