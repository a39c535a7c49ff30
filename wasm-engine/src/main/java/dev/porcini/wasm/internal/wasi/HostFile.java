package dev.porcini.wasm.internal.wasi;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** An open file, device or named pipe. One that {@link #seeks} is used by offset, and any other through its streams. */
interface HostFile extends HostNode {
    boolean seeks() throws IOException;

    /** Returns the number of bytes, which is 0 at the end. */
    int read(ByteBuffer buffer, long offset) throws IOException;

    /** Returns the number of bytes, which may be fewer than the buffer has. */
    int write(ByteBuffer buffer, long offset) throws IOException;

    long size() throws IOException;

    void resize(long size) throws IOException;

    /** Makes the file reach at least to the end of a range, and reserves room for the range if the host can. */
    void allocate(long offset, long length) throws IOException;

    InputStream input();

    OutputStream output();
}
