package dev.porcini.wasm.internal.wasi;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** An open regular file, or a device that can seek. */
final class OpenFile extends Descriptor {
    private static final int WHENCE_SET = 0;
    private static final int WHENCE_CURRENT = 1;
    private static final int WHENCE_END = 2;

    /** No transfer that starts here overflows. */
    private static final long MAX_OFFSET = Long.MAX_VALUE - Integer.MAX_VALUE;

    private final HostFile host;
    private long ownPosition;

    OpenFile(HostFile host, byte type, long rights) {
        super(type, rights & Rights.FILE, Rights.NONE);
        this.host = host;
    }

    @Override
    HostFile host() {
        return host;
    }

    private long position() throws IOException {
        return host instanceof StandardInput shared ? shared.position() : ownPosition;
    }

    private void moveTo(long position) throws IOException {
        if (host instanceof StandardInput shared) {
            shared.moveTo(position);
        }
        ownPosition = position;
    }

    @Override
    int read(List<ByteBuffer> buffers) throws IOException {
        long start = position();
        int count = readAt(buffers, start);
        moveTo(start + count);
        return count;
    }

    int readAt(List<ByteBuffer> buffers, long offset) throws IOException {
        int total = 0;
        for (ByteBuffer buffer : buffers) {
            while (buffer.hasRemaining() && offset <= MAX_OFFSET) {
                int count = host.read(buffer, offset + total);
                if (count == 0) {
                    return total;
                }
                total += count;
            }
        }
        return total;
    }

    @Override
    int write(List<ByteBuffer> buffers) throws IOException {
        long start = has(APPEND) && !buffers.isEmpty() ? host.size() : position();
        int count = writeAt(buffers, start);
        moveTo(start + count);
        return count;
    }

    int writeAt(List<ByteBuffer> buffers, long offset) throws IOException {
        Errno.FBIG.unless(offset <= MAX_OFFSET);
        int total = 0;
        for (ByteBuffer buffer : buffers) {
            while (buffer.hasRemaining()) {
                total += host.write(buffer, offset + total);
            }
        }
        if (has(SYNC | DSYNC)) {
            sync(has(SYNC));
        }
        return total;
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
                    case WHENCE_CURRENT -> position();
                    case WHENCE_END -> host.size();
                    default -> throw Errno.INVAL.failure();
                };
        Errno.INVAL.unless(target >= 0);
        moveTo(target);
        return target;
    }

    long tell() throws IOException {
        return seek(0, WHENCE_CURRENT);
    }

    long remaining() throws IOException {
        return Math.max(0, host.size() - position());
    }

    void allocate(long offset, long length) throws IOException {
        Errno.FBIG.unless(offset + length >= 0 && offset + length <= MAX_OFFSET);
        host.allocate(offset, length);
    }

    void resize(long size) throws IOException {
        Errno.FBIG.unless(size <= MAX_OFFSET);
        host.resize(size);
    }
}
