package dev.porcini.js.internal.compression;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

final class Decompressor implements Codec {
    private final Inflater inflater;
    private final @Nullable GzipFrame frame;
    private final byte[] output = new byte[CHUNK_BYTES];
    private ByteBuffer input = ByteBuffer.allocate(0);
    private boolean ended;
    private boolean inflated;

    Decompressor(boolean isRaw, boolean isGzip) {
        inflater = new Inflater(isRaw);
        frame = isGzip ? new GzipFrame() : null;
    }

    @Override
    public void write(byte[] chunk) {
        input = ByteBuffer.wrap(chunk);
    }

    @Override
    public void end() {
        ended = true;
    }

    @Override
    public byte @Nullable [] read() throws DataFormatException {
        if (!inflated && (frame == null || frame.skipHeader(input))) {
            int count = inflate();
            if (count > 0) {
                return Arrays.copyOf(output, count);
            }
        }
        boolean complete = inflated && (frame == null || frame.checkTrailer(input));
        if (complete && input.hasRemaining()) {
            throw new DataFormatException("there are bytes after its end");
        } else if (!complete && ended) {
            throw new DataFormatException("it ends too early");
        }
        return null;
    }

    private int inflate() throws DataFormatException {
        inflater.setInput(input);
        int count = inflater.inflate(output);
        if (inflater.needsDictionary()) {
            throw new DataFormatException("it needs a preset dictionary");
        }
        if (frame != null) {
            frame.update(output, count);
        }
        inflated = inflater.finished();
        if (inflated) {
            inflater.end();
        }
        return count;
    }
}
