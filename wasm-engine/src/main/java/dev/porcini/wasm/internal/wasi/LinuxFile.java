package dev.porcini.wasm.internal.wasi;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.porcini.wasm.internal.wasi.Linux.Call;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;

/** A file, device or pipe that the kernel holds. No call on a pipe blocks for long: it waits in steps, and heeds interrupts. */
final class LinuxFile extends LinuxNode implements HostFile {
    private static final int SEEK_CUR = 1;
    private static final short POLLIN = 1;
    private static final short POLLOUT = 4;
    private static final long POLL_NANOS = 20_000_000;
    private static final long PAUSE_MILLIS = 2;

    private final boolean isWritable;

    /** A byte that arrived during the wait for a writer, or -1. */
    private volatile int early = -1;

    LinuxFile(long number, boolean isWritable) {
        super(number);
        this.isWritable = isWritable;
    }

    @Override
    public boolean seeks() throws IOException {
        try {
            Linux.call(Call.LSEEK, number(), 0, SEEK_CUR);
            return true;
        } catch (Errno.Failure _) {
            return false;
        }
    }

    @Override
    public int read(ByteBuffer buffer, long offset) throws IOException {
        return transfer(Call.PREAD, buffer, offset);
    }

    @Override
    public int write(ByteBuffer buffer, long offset) throws IOException {
        return transfer(Call.PWRITE, buffer, offset);
    }

    /** The lock keeps the number from being closed under a thread that reads ahead. */
    private synchronized int transfer(Call call, ByteBuffer buffer, long offset) throws IOException {
        MemorySegment bytes = MemorySegment.ofBuffer(buffer);
        int count;
        if (bytes.isNative()) {
            count = (int) Linux.call(call, number(), bytes, bytes.byteSize(), offset);
        } else {
            try (Arena arena = Arena.ofConfined()) {
                MemorySegment copy = arena.allocate(bytes.byteSize()).copyFrom(bytes);
                count = (int) Linux.call(call, number(), copy, copy.byteSize(), offset);
                bytes.copyFrom(copy.asSlice(0, count));
            }
        }
        buffer.position(buffer.position() + count);
        return count;
    }

    @Override
    public long size() throws IOException {
        return stat().size();
    }

    @Override
    public void resize(long size) throws IOException {
        Errno.BADF.unless(isWritable);
        Linux.call(Call.FTRUNCATE, number(), size);
    }

    @Override
    public void allocate(long offset, long length) throws IOException {
        try {
            if (length > 0) {
                Linux.call(Call.FALLOCATE, number(), 0, offset, length);
            }
        } catch (Errno.Failure failure) {
            failure.rethrowUnless(Errno.NOTSUP);
        }
        if (offset + length > size()) {
            resize(offset + length);
        }
    }

    @Override
    public void setTimes(Times times) throws IOException {
        Linux.setTimes(number(), null, times);
    }

    @Override
    public void sync(boolean withMetadata) throws IOException {
        Linux.call(withMetadata ? Call.FSYNC : Call.FDATASYNC, number());
    }

    /** A read of a pipe gives nothing while it has no writer, and is refused while it has one that is silent. */
    void awaitWriterOrClose() throws IOException {
        ByteBuffer first = ByteBuffer.allocate(1);
        try {
            while (!await(POLLIN)) {
                int count = attempt(Call.READ, first);
                if (count != 0) {
                    early = count > 0 ? Byte.toUnsignedInt(first.get(0)) : -1;
                    return;
                }
            }
        } catch (IOException failure) {
            close();
            throw failure;
        }
    }

    /** Gives -1 where the call would block. */
    private int attempt(Call call, ByteBuffer buffer) throws IOException {
        try {
            return transfer(call, buffer, 0);
        } catch (Errno.Failure failure) {
            failure.rethrowUnless(Errno.AGAIN);
            return -1;
        }
    }

    private int transferWhenReady(Call call, ByteBuffer buffer, short event) throws IOException {
        int count;
        while ((count = attempt(call, buffer)) < 0) {
            await(event);
        }
        return count;
    }

    /** Waits a little for an event. A virtual thread would hold its carrier in the kernel, so it sleeps. */
    private boolean await(short event) throws IOException {
        Thread thread = Thread.currentThread();
        boolean isReady = poll(event, thread.isVirtual() ? 0 : POLL_NANOS);
        if (!isReady && (thread.isVirtual() || thread.isInterrupted())) {
            pause();
        }
        return isReady;
    }

    private boolean poll(short event, long nanos) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment request = arena.allocateFrom(JAVA_INT, number(), event);
            return Linux.call(Call.PPOLL, request, 1, arena.allocateFrom(JAVA_LONG, 0, nanos), 0, 0) > 0;
        }
    }

    static void pause() throws InterruptedIOException {
        try {
            Thread.sleep(PAUSE_MILLIS);
        } catch (InterruptedException _) {
            throw new InterruptedIOException();
        }
    }

    @Override
    public InputStream input() {
        return new InputStream() {
            @Override
            public int available() throws IOException {
                return early >= 0 || poll(POLLIN, 0) ? 1 : 0;
            }

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
            }

            @Override
            public int read(byte[] bytes, int start, int length) throws IOException {
                ByteBuffer buffer = ByteBuffer.wrap(bytes, start, length);
                if (early >= 0) {
                    buffer.put((byte) early);
                    early = -1;
                    return 1 + Math.max(0, attempt(Call.READ, buffer));
                }
                int count = transferWhenReady(Call.READ, buffer, POLLIN);
                return count == 0 ? -1 : count;
            }
        };
    }

    @Override
    public OutputStream output() {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int start, int length) throws IOException {
                ByteBuffer buffer = ByteBuffer.wrap(bytes, start, length);
                while (buffer.hasRemaining()) {
                    transferWhenReady(Call.WRITE, buffer, POLLOUT);
                }
            }
        };
    }
}
