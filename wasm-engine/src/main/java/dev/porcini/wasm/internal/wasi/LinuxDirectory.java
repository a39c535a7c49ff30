package dev.porcini.wasm.internal.wasi;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_CHAR;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.porcini.wasm.internal.wasi.Linux.Call;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A directory that the kernel holds. Each call names it by its descriptor, so no change to the path above it matters. */
final class LinuxDirectory extends LinuxNode implements HostDirectory {
    /** Such a descriptor only stands for the directory, and needs no right to read it. */
    private static final int AS_PLACE = Linux.O_PATH | Linux.O_DIRECTORY | Linux.O_CLOEXEC;

    /** The umask narrows these. */
    private static final int ANYONE_READS_AND_WRITES = 0b110_110_110;

    private static final int ANYONE_DOES_ALL = 0b111_111_111;
    private static final int MAX_LINK_BYTES = 4096;
    private static final int LISTING_BYTES = 1 << 15;

    private LinuxDirectory(long number) {
        super(number);
    }

    static LinuxDirectory at(Path folder) throws IOException {
        byte[] name = FileNames.absoluteBytes(folder);
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment terminated = arena.allocateFrom(JAVA_BYTE, Arrays.copyOf(name, name.length + 1));
            return new LinuxDirectory(Linux.call(Call.OPENAT, Linux.AT_FDCWD, terminated, AS_PLACE));
        }
    }

    @Override
    public void requireInPlace() {}

    @Override
    public @Nullable Stat stat(String name) throws IOException {
        try {
            return Linux.stat(number(), name);
        } catch (Errno.Failure failure) {
            failure.rethrowUnless(Errno.NOENT);
            return null;
        }
    }

    @Override
    public void setTimes(Times times) throws IOException {
        Linux.setTimes(number(), ".", times);
    }

    @Override
    public void setTimes(String name, Stat found, Times times) throws IOException {
        Linux.setTimes(number(), name, times);
    }

    @Override
    public HostDirectory enter(String name, Stat found) throws IOException {
        return openDirectory(name);
    }

    @Override
    public HostDirectory openDirectory(String name) throws IOException {
        return new LinuxDirectory(Linux.call(Call.OPENAT, number(), name, AS_PLACE | Linux.O_NOFOLLOW));
    }

    /** The open itself never blocks, since no interrupt could end it. */
    @Override
    public HostFile openFile(String name, @Nullable Stat found, Mode mode, Claim claim) throws IOException {
        int flags = Linux.O_NOFOLLOW
                | Linux.O_NONBLOCK
                | Linux.O_NOCTTY
                | Linux.O_CLOEXEC
                | (!mode.writes() ? 0 : mode.reads() ? Linux.O_RDWR : Linux.O_WRONLY)
                | (mode.creates() ? Linux.O_CREAT : 0)
                | (mode.isExclusive() ? Linux.O_EXCL : 0)
                | (mode.truncates() ? Linux.O_TRUNC : 0);
        boolean waitsForPeer = mode.waits() && found != null && found.type() == Stat.PIPE;
        while (true) {
            try {
                LinuxFile file = new LinuxFile(
                        Linux.call(Call.OPENAT, number(), name, flags, ANYONE_READS_AND_WRITES), mode.writes());
                if (waitsForPeer && !mode.writes()) {
                    file.awaitWriterOrClose();
                }
                return file;
            } catch (Errno.Failure failure) {
                // This is how a pipe says that it has no reader yet.
                if (!waitsForPeer || failure.errno != Errno.NXIO) {
                    throw failure;
                }
                LinuxFile.pause();
            }
        }
    }

    private LinuxDirectory openForReading() throws IOException {
        return new LinuxDirectory(Linux.call(Call.OPENAT, number(), ".", Linux.O_DIRECTORY | Linux.O_CLOEXEC));
    }

    /** A {@code linux_dirent64} has the inode at 0, its own length at 16, the format at 18 and the name at 19. */
    @Override
    public List<Entry> list() throws IOException {
        List<Entry> entries = new ArrayList<>();
        try (LinuxDirectory readable = openForReading();
                Arena arena = Arena.ofConfined()) {
            MemorySegment batch = arena.allocate(LISTING_BYTES, Long.BYTES);
            for (long size; (size = Linux.call(Call.GETDENTS, readable.number(), batch, LISTING_BYTES)) > 0; ) {
                for (long at = 0; at < size; at += batch.get(JAVA_CHAR, at + 16)) {
                    String name = batch.getString(at + 19);
                    if (!name.equals(".") && !name.equals("..")) {
                        entries.add(
                                new Entry(name, batch.get(JAVA_LONG, at), typeOf(name, batch.get(JAVA_BYTE, at + 18))));
                    }
                }
            }
        }
        return entries;
    }

    /** Some file systems leave the format out of their listings. */
    private byte typeOf(String name, int format) throws IOException {
        Stat stat = format == 0 ? stat(name) : null;
        return stat == null ? Stat.typeOfFormat(format) : stat.type();
    }

    @Override
    public String readLink(String name) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment content = arena.allocate(MAX_LINK_BYTES + 1);
            Linux.call(Call.READLINKAT, number(), name, content, MAX_LINK_BYTES);
            return content.getString(0);
        }
    }

    @Override
    public void createDirectory(String name) throws IOException {
        Linux.call(Call.MKDIRAT, number(), name, ANYONE_DOES_ALL);
    }

    @Override
    public void createSymbolicLink(String name, String content) throws IOException {
        Linux.call(Call.SYMLINKAT, content, number(), name);
    }

    @Override
    public void link(String name, HostDirectory target, String newName) throws IOException {
        Linux.call(Call.LINKAT, number(), name, numberOf(target), newName, 0);
    }

    @Override
    public void rename(String name, HostDirectory target, String newName, Iterable<HostNode> open) throws IOException {
        Linux.call(Call.RENAMEAT, number(), name, numberOf(target), newName);
    }

    private static int numberOf(HostDirectory directory) throws IOException {
        if (directory instanceof LinuxDirectory linux) {
            return linux.number();
        }
        throw Errno.XDEV.failure();
    }

    @Override
    public void remove(String name, boolean isDirectory) throws IOException {
        Linux.call(Call.UNLINKAT, number(), name, isDirectory ? Linux.AT_REMOVEDIR : 0);
    }

    @Override
    public void sync(boolean withMetadata) throws IOException {
        try (LinuxDirectory readable = openForReading()) {
            Linux.call(withMetadata ? Call.FSYNC : Call.FDATASYNC, readable.number());
        }
    }
}
