package dev.porcini.wasm.internal.wasi;

import java.io.Closeable;
import java.io.IOException;

/** A file or a directory of the host that is held open. */
interface HostNode extends Closeable {
    Stat stat() throws IOException;

    void setTimes(Times times) throws IOException;

    void sync(boolean withMetadata) throws IOException;
}
