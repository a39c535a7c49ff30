package dev.porcini.wasm.internal.wasi;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What {@code filestat} holds. Times are in nanoseconds since 1970.
 *
 * @param hasRealInode whether {@code inode} belongs to the file, rather than being a hash of its path
 */
record Stat(
        long device,
        long inode,
        boolean hasRealInode,
        byte type,
        long links,
        long size,
        long accessed,
        long modified,
        long changed) {
    static final int SIZE = 64;

    static final byte UNKNOWN = 0;
    static final byte BLOCK_DEVICE = 1;
    static final byte CHARACTER_DEVICE = 2;
    static final byte DIRECTORY = 3;
    static final byte REGULAR_FILE = 4;
    static final byte SOCKET = 6;
    static final byte SYMBOLIC_LINK = 7;

    /** WASI has no type for a named pipe, so a guest is told {@link #UNKNOWN}. */
    static final byte PIPE = -1;

    static byte forGuest(byte type) {
        return type == PIPE ? UNKNOWN : type;
    }

    /** Takes the top four bits of a Unix mode. */
    static byte typeOfFormat(int format) {
        return switch (format) {
            case 0x1 -> PIPE;
            case 0x2 -> CHARACTER_DEVICE;
            case 0x4 -> DIRECTORY;
            case 0x6 -> BLOCK_DEVICE;
            case 0x8 -> REGULAR_FILE;
            case 0xA -> SYMBOLIC_LINK;
            case 0xC -> SOCKET;
            default -> UNKNOWN;
        };
    }

    /** Describes a path without following a link at its end. */
    static Stat of(Path path) throws IOException {
        return FileNames.isUnix(path.getFileSystem()) ? ofUnix(path, NOFOLLOW_LINKS) : ofBasic(path);
    }

    static Stat ofUnix(Path path, LinkOption... options) throws IOException {
        Map<String, Object> unix = Files.readAttributes(
                path, "unix:dev,ino,mode,nlink,size,lastAccessTime,lastModifiedTime,ctime", options);
        return new Stat(
                number(unix, "dev"),
                number(unix, "ino"),
                true,
                typeOfFormat((int) number(unix, "mode") >> 12),
                number(unix, "nlink"),
                number(unix, "size"),
                nanos(unix.get("lastAccessTime")),
                nanos(unix.get("lastModifiedTime")),
                nanos(unix.get("ctime")));
    }

    private static Stat ofBasic(Path path) throws IOException {
        BasicFileAttributes basic = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
        // A Windows junction is both a directory and "other". It leads elsewhere, so it must not pass for a directory.
        byte type = basic.isSymbolicLink()
                ? SYMBOLIC_LINK
                : basic.isOther() ? UNKNOWN : basic.isDirectory() ? DIRECTORY : REGULAR_FILE;
        long inode = hash(Objects.requireNonNullElse(basic.fileKey(), path).toString());
        long modified = nanos(basic.lastModifiedTime());
        return new Stat(
                path.getFileSystem().hashCode(),
                inode,
                basic.fileKey() != null,
                type,
                1,
                basic.size(),
                nanos(basic.lastAccessTime()),
                modified,
                modified);
    }

    /** 64-bit FNV-1a. Programs take equal inodes for the same file, and {@link String#hashCode} collides too readily. */
    private static long hash(String text) {
        long hash = 0xCBF2_9CE4_8422_2325L;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * 0x100_0000_01B3L;
        }
        return hash;
    }

    private static long number(Map<String, Object> attributes, String name) {
        return attributes.get(name) instanceof Number number ? number.longValue() : 0;
    }

    private static long nanos(@Nullable Object attribute) {
        return attribute instanceof FileTime time ? Math.max(0, time.to(TimeUnit.NANOSECONDS)) : 0;
    }

    boolean isSameFile(Stat other) {
        return device == other.device && inode == other.inode && type == other.type;
    }

    Stat with(long linkCount, long byteSize) {
        return new Stat(device, inode, hasRealInode, type, linkCount, byteSize, accessed, modified, changed);
    }

    void writeTo(ByteBuffer out) {
        out.putLong(device)
                .putLong(inode)
                .putLong(forGuest(type))
                .putLong(links)
                .putLong(size);
        out.putLong(accessed).putLong(modified).putLong(changed);
    }
}
