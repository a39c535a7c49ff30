package dev.porcini.wasm.internal.wasi;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** A standard stream, a pipe or a device: bytes in order, with no position. */
final class OpenStream extends Descriptor {
    private static final int CHUNK_SIZE = 1 << 16;

    private final InputStream input;
    private final OutputStream output;
    private final @Nullable HostFile device;

    /** Input read on another thread, which is the only way to wait for a stream with a time limit. */
    private @Nullable CompletableFuture<ByteBuffer> ahead;

    private OpenStream(InputStream input, OutputStream output, byte type, long rights, @Nullable HostFile device) {
        super(type, rights, Rights.NONE);
        this.input = input;
        this.output = output;
        this.device = device;
    }

    static OpenStream reading(InputStream input, boolean terminal) {
        return new OpenStream(
                input, OutputStream.nullOutputStream(), typeOf(terminal), Rights.STREAM & ~Rights.FD_WRITE, null);
    }

    static OpenStream writing(OutputStream output, boolean terminal) {
        return new OpenStream(
                InputStream.nullInputStream(), output, typeOf(terminal), Rights.STREAM & ~Rights.FD_READ, null);
    }

    static OpenStream device(HostFile file, byte type, long rights) {
        return new OpenStream(
                file.input(), file.output(), type, rights & (Rights.STREAM | Rights.FD_FILESTAT_SET_TIMES), file);
    }

    /** The C library takes a character device that cannot seek for a terminal. */
    private static byte typeOf(boolean terminal) {
        return terminal ? Stat.CHARACTER_DEVICE : Stat.UNKNOWN;
    }

    @Override
    @Nullable
    HostFile host() {
        return device;
    }

    /** Completes when a read would not block, with the bytes that it would get: none at the end. */
    CompletableFuture<ByteBuffer> readable() throws IOException {
        return readAhead(CHUNK_SIZE);
    }

    private CompletableFuture<ByteBuffer> readAhead(int limit) throws IOException {
        if (ahead == null) {
            CompletableFuture<ByteBuffer> chunk = new CompletableFuture<>();
            if (input.available() > 0) {
                fill(chunk, limit);
            } else {
                Thread.ofPlatform().daemon().name("porcini-wasi-input").start(() -> fill(chunk, limit));
            }
            ahead = chunk;
        }
        return ahead;
    }

    private void fill(CompletableFuture<ByteBuffer> chunk, int limit) {
        try {
            chunk.complete(readChunk(limit));
        } catch (IOException | RuntimeException failure) {
            chunk.completeExceptionally(failure);
        }
    }

    private ByteBuffer readChunk(int limit) throws IOException {
        byte[] bytes = new byte[limit];
        return ByteBuffer.wrap(bytes, 0, Math.max(0, input.read(bytes)));
    }

    @Override
    int read(List<ByteBuffer> buffers) throws IOException {
        if (buffers.isEmpty()) {
            return 0;
        }
        Errno.AGAIN.unless(!has(NONBLOCK) || readable().isDone());
        int limit = Math.min(CHUNK_SIZE, size(buffers));
        ByteBuffer chunk = ahead == null && !ignoresInterrupts() ? readChunk(limit) : takeAhead(limit);
        int total = 0;
        for (ByteBuffer buffer : buffers) {
            total += transfer(chunk, buffer);
        }
        ahead = chunk.hasRemaining() ? CompletableFuture.completedFuture(chunk) : null;
        return total;
    }

    /** The streams that the JDK reads straight from the system. Any other may care which thread reads it. */
    @SuppressWarnings("ReferenceEquality")
    private boolean ignoresInterrupts() {
        return input == System.in
                || input instanceof FileInputStream
                || input.getClass().getName().startsWith("java.lang.Process");
    }

    private ByteBuffer takeAhead(int limit) throws IOException {
        try {
            return readAhead(limit).get();
        } catch (ExecutionException failure) {
            ahead = null;
            throw failure.getCause() instanceof IOException cause ? cause : new IOException(failure.getCause());
        } catch (InterruptedException _) {
            throw Wasi.interrupted();
        }
    }

    /** Gathers the buffers, so that a line that comes in pieces goes out whole. */
    @Override
    int write(List<ByteBuffer> buffers) throws IOException {
        int total = size(buffers);
        byte[] bytes = new byte[Math.min(CHUNK_SIZE, total)];
        ByteBuffer chunk = ByteBuffer.wrap(bytes);
        for (ByteBuffer buffer : buffers) {
            while (buffer.hasRemaining()) {
                if (transfer(buffer, chunk) == 0) {
                    output.write(bytes);
                    chunk.clear();
                }
            }
        }
        output.write(bytes, 0, chunk.position());
        output.flush();
        // A PrintStream hides its errors, and a guest that never sees one would write to a closed pipe for ever.
        Errno.PIPE.unless(!(output instanceof PrintStream printer && printer.checkError()));
        return total;
    }

    private static int size(List<ByteBuffer> buffers) {
        int total = 0;
        for (ByteBuffer buffer : buffers) {
            total += buffer.remaining();
        }
        return total;
    }

    private static int transfer(ByteBuffer from, ByteBuffer to) {
        int count = Math.min(from.remaining(), to.remaining());
        to.put(from.slice(from.position(), count));
        from.position(from.position() + count);
        return count;
    }

    @Override
    void sync(boolean withMetadata) throws IOException {
        output.flush();
    }
}
