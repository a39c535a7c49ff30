package dev.porcini.wasm.internal.wasi;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** A standard stream, a pipe or a device: bytes in order, with no position. */
final class OpenStream extends Descriptor {
    private static final int CHUNK_SIZE = 1 << 16;

    private final InputStream input;
    private final OutputStream output;
    private final Stat stat;
    private final @Nullable SeekableByteChannel owned;

    /** Input read on another thread, which is the only way to wait for a stream with a time limit. */
    private @Nullable CompletableFuture<ByteBuffer> ahead;

    private OpenStream(
            InputStream input, OutputStream output, Stat stat, long rights, @Nullable SeekableByteChannel owned) {
        super(rights & Rights.STREAM, Rights.NONE);
        this.input = input;
        this.output = output;
        this.stat = stat;
        this.owned = owned;
    }

    static OpenStream reading(InputStream input, boolean terminal) {
        return new OpenStream(input, OutputStream.nullOutputStream(), standard(terminal), ~Rights.FD_WRITE, null);
    }

    static OpenStream writing(OutputStream output, boolean terminal) {
        return new OpenStream(InputStream.nullInputStream(), output, standard(terminal), ~Rights.FD_READ, null);
    }

    static OpenStream device(SeekableByteChannel channel, Stat stat, long rights) {
        return new OpenStream(
                Channels.newInputStream(channel), Channels.newOutputStream(channel), stat, rights, channel);
    }

    /** The C library takes a character device that cannot seek for a terminal. */
    private static Stat standard(boolean terminal) {
        return new Stat(0, 0, false, terminal ? Stat.CHARACTER_DEVICE : Stat.UNKNOWN, 1, 0, 0, 0, 0);
    }

    @Override
    byte type() {
        return stat.type();
    }

    @Override
    Stat stat() {
        return stat;
    }

    /** Completes when a read would not block, with the bytes that it would get: none at the end. */
    CompletableFuture<ByteBuffer> readable() throws IOException {
        if (ahead == null) {
            CompletableFuture<ByteBuffer> chunk = new CompletableFuture<>();
            if (input.available() > 0) {
                fill(chunk);
            } else {
                Thread.ofPlatform().daemon().name("porcini-wasi-input").start(() -> fill(chunk));
            }
            ahead = chunk;
        }
        return ahead;
    }

    private void fill(CompletableFuture<ByteBuffer> chunk) {
        try {
            chunk.complete(readChunk(CHUNK_SIZE));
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
        ByteBuffer chunk = ahead == null ? readChunk(Math.min(CHUNK_SIZE, size(buffers))) : takeAhead();
        int total = 0;
        for (ByteBuffer buffer : buffers) {
            total += transfer(chunk, buffer);
        }
        ahead = chunk.hasRemaining() ? CompletableFuture.completedFuture(chunk) : null;
        return total;
    }

    private ByteBuffer takeAhead() throws IOException {
        try {
            return readable().get();
        } catch (ExecutionException failure) {
            ahead = null;
            throw new IOException(failure.getCause());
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

    /** The host's own streams stay open. */
    @Override
    void close() throws IOException {
        if (owned != null) {
            owned.close();
        }
    }
}
