package dev.porcini.wasm.internal.wasi;

import java.io.IOException;
import java.lang.ref.Cleaner;

/** A descriptor of the kernel's. It is closed when it is collected, if not before. */
abstract sealed class LinuxNode implements HostNode permits LinuxDirectory, LinuxFile {
    private static final Cleaner CLEANER = Cleaner.create();

    private final Closer closer;
    private final Cleaner.Cleanable cleanable;

    LinuxNode(long number) {
        closer = new Closer((int) number);
        cleanable = CLEANER.register(this, closer);
    }

    /** The kernel gives a closed descriptor's number to the next file, which may be another guest's. */
    final int number() throws IOException {
        Errno.BADF.unless(!closer.isClosed);
        return closer.number;
    }

    @Override
    public final Stat stat() throws IOException {
        return Linux.stat(number(), "");
    }

    @Override
    public final synchronized void close() throws IOException {
        try {
            closer.close();
        } finally {
            cleanable.clean();
        }
    }

    private static final class Closer implements Runnable {
        final int number;
        volatile boolean isClosed;

        Closer(int number) {
            this.number = number;
        }

        void close() throws IOException {
            if (!isClosed) {
                isClosed = true;
                Linux.call(Linux.Call.CLOSE, number);
            }
        }

        @Override
        public void run() {
            try {
                close();
            } catch (IOException _) {
                // Nobody is left to tell.
            }
        }
    }
}
