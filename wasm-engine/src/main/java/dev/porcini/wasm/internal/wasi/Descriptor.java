package dev.porcini.wasm.internal.wasi;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Something that a guest has open. */
abstract sealed class Descriptor permits OpenFile, OpenDirectory, OpenStream {
    static final int FDSTAT_SIZE = 24;

    static final int APPEND = 1;
    static final int DSYNC = 2;
    static final int NONBLOCK = 4;
    static final int SYNC = 16;
    private static final int ALL_FLAGS = 31;

    private final byte type;
    private long rights;
    private long inheritedRights;
    private int flags;

    /** Kept apart from the rights. A C library asks only for rights that it sees, and so would open for writing in vain. */
    private boolean isReadOnly;

    Descriptor(byte type, long rights, long inheritedRights) {
        this.type = type;
        this.rights = rights;
        this.inheritedRights = inheritedRights;
    }

    /** What it stands for, or null for a stream that the host lends. */
    abstract @Nullable HostNode host();

    final byte type() {
        return type;
    }

    Stat stat() throws IOException {
        HostNode host = host();
        return host != null ? host.stat() : new Stat(0, 0, false, type, 1, 0, 0, 0, 0);
    }

    /** Reads into the buffers in turn, and returns the number of bytes, which is 0 only at the end. */
    int read(List<ByteBuffer> buffers) throws IOException {
        throw Errno.BADF.failure();
    }

    /** Writes all of the buffers, and returns the number of bytes. */
    int write(List<ByteBuffer> buffers) throws IOException {
        throw Errno.BADF.failure();
    }

    void sync(boolean withMetadata) throws IOException {
        Objects.requireNonNull(host()).sync(withMetadata);
    }

    final void close() throws IOException {
        HostNode host = host();
        if (host != null) {
            host.close();
        }
    }

    final void require(long needed) throws IOException {
        long missing = needed & ~rights;
        // POSIX programs expect this number from a descriptor that was opened for the other direction.
        Errno.BADF.unless((missing & (Rights.FD_READ | Rights.FD_WRITE)) == 0);
        Errno.NOTCAPABLE.unless(missing == 0);
        Errno.ROFS.unless(!isReadOnly || (needed & Rights.CHANGES) == 0);
    }

    final boolean isReadOnly() {
        return isReadOnly;
    }

    final void setReadOnly(boolean value) {
        isReadOnly = value;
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
        out.putShort(Stat.forGuest(type))
                .putShort((short) flags)
                .putInt(0)
                .putLong(rights)
                .putLong(inheritedRights);
    }
}
