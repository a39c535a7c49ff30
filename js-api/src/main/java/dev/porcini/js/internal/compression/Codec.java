package dev.porcini.js.internal.compression;

import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;

/**
 * Compresses or decompresses input that comes in chunks. The JDK's own gzip streams cannot do that, since they pull
 * their input. After each {@link #write} and after {@link #end}, {@link #read} must be called until it gives null.
 */
public sealed interface Codec permits Compressor, Decompressor {
    /** The most that one chunk of output has. */
    int CHUNK_BYTES = 65_536;

    /** Begins a stream of the format {@code deflate}, {@code deflate-raw} or {@code gzip}. */
    static Codec open(String format, boolean compresses) {
        boolean isGzip = format.equals("gzip");
        boolean isRaw = !format.equals("deflate");
        return compresses ? new Compressor(isRaw, isGzip) : new Decompressor(isRaw, isGzip);
    }

    /** Takes the bytes over. */
    void write(byte[] chunk);

    void end();

    /** The next chunk, which is never empty, or null if there is none for now. */
    byte @Nullable [] read() throws DataFormatException;
}
