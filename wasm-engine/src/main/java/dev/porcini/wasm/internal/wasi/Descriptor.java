package dev.porcini.wasm.internal.wasi;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** Something that a guest has open. */
abstract sealed class Descriptor permits OpenPath, OpenStream {
    static final int FDSTAT_SIZE = 24;

    static final int APPEND = 1;
    static final int DSYNC = 2;
    static final int NONBLOCK = 4;
    static final int SYNC = 16;
    private static final int ALL_FLAGS = 31;

    private long rights;
    private long inheritedRights;
    private int flags;

    Descriptor(long rights, long inheritedRights) {
        this.rights = rights;
        this.inheritedRights = inheritedRights;
    }

    abstract byte type();

    abstract Stat stat() throws IOException;

    /** Reads into the buffers in turn, and returns the number of bytes, which is 0 only at the end. */
    int read(List<ByteBuffer> buffers) throws IOException {
        throw Errno.BADF.failure();
    }

    /** Writes all of the buffers, and returns the number of bytes. */
    int write(List<ByteBuffer> buffers) throws IOException {
        throw Errno.BADF.failure();
    }

    abstract void sync(boolean withMetadata) throws IOException;

    abstract void close() throws IOException;

    final void require(long needed) throws IOException {
        long missing = needed & ~rights;
        // POSIX programs expect this number from a descriptor that was opened for the other direction.
        Errno.BADF.unless((missing & (Rights.FD_READ | Rights.FD_WRITE)) == 0);
        Errno.NOTCAPABLE.unless(missing == 0);
    }

    final boolean allows(long right) {
        return (rights & right) != 0;
    }

    final long inheritedRights() {
        return inheritedRights;
    }

    final void reduceRights(long base, long inherited) throws IOException {
        Errno.NOTCAPABLE.unless((base & ~rights) == 0 && (inherited & ~inheritedRights) == 0);
        rights = base;
        inheritedRights = inherited;
    }

    final boolean has(int anyOfFlags) {
        return (flags & anyOfFlags) != 0;
    }

    static int checkFlags(int value) throws IOException {
        Errno.INVAL.unless((value & ~ALL_FLAGS) == 0);
        return value;
    }

    final void setFlags(int value) {
        flags = value;
    }

    final void writeFdstat(ByteBuffer out) {
        out.putShort(type()).putShort((short) flags).putInt(0).putLong(rights).putLong(inheritedRights);
    }
}
