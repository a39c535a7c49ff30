package dev.porcini.js.internal.compression;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

final class Compressor implements Codec {
    private final Deflater deflater;
    private final @Nullable GzipFrame frame;
    private final ByteBuffer output = ByteBuffer.allocate(CHUNK_BYTES + GzipFrame.TRAILER_BYTES);
    private boolean ended;
    private boolean finished;

    Compressor(boolean isRaw, boolean isGzip) {
        deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, isRaw);
        frame = isGzip ? new GzipFrame() : null;
        output.limit(CHUNK_BYTES);
        if (isGzip) {
            output.put(GzipFrame.header());
        }
    }

    @Override
    public void write(byte[] chunk) {
        deflater.setInput(chunk);
        if (frame != null) {
            frame.update(chunk, chunk.length);
        }
    }

    @Override
    public void end() {
        ended = true;
        deflater.finish();
    }

    @Override
    public byte @Nullable [] read() {
        while (!finished && output.hasRemaining() && (ended || !deflater.needsInput())) {
            deflater.deflate(output);
            finished = deflater.finished();
            if (finished) {
                deflater.end();
                output.limit(output.capacity()).put(frame == null ? new byte[0] : frame.trailer());
            }
        }
        byte[] chunk = Arrays.copyOf(output.array(), output.position());
        output.position(0);
        return chunk.length == 0 ? null : chunk;
    }
}
