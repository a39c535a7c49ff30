package dev.porcini.wasm.internal.cache;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The files of a cache, which any number of processes use at once. An entry is only ever replaced whole, by a rename. */
final class CacheFolder {
    private static final String ENTRY = ".code";
    private static final String UNFINISHED = ".code-new";
    private static final int KEY_LENGTH = 64;

    /** The least that an entry counts, which keeps the folder quick to list. */
    private static final long MIN_ENTRY_BYTES = 256 << 10;

    /** No write takes this long, so its process has ended. */
    private static final Duration ABANDONED = Duration.ofHours(1);

    /** A large buffer would be copied whole to native memory, which the thread then keeps. */
    private static final int CHUNK_BYTES = 256 << 10;

    private final Path path;
    private final long maxBytes;
    private final boolean isPosix;
    private volatile @Nullable UserPrincipal user;

    CacheFolder(Path path, long maxBytes) {
        this.path = path.toAbsolutePath();
        this.maxBytes = maxBytes;
        isPosix = path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    /** Makes the folder if it is missing, and refuses one that anybody else could put code into. */
    void open() throws IOException {
        if (!Files.isDirectory(path)) {
            Files.createDirectories(path, permissions("rwx------"));
        }
        if (isPosix) {
            PosixFileAttributes folder = Files.readAttributes(path, PosixFileAttributes.class);
            if (isOpenToOthers(folder)) {
                throw new IOException("other users can write to it; chmod go-w makes it private");
            } else if (!isUser(folder.owner())) {
                throw new IOException("it belongs to another user");
            }
        }
    }

    private static boolean isOpenToOthers(PosixFileAttributes file) {
        return file.permissions().contains(GROUP_WRITE) || file.permissions().contains(OTHERS_WRITE);
    }

    private boolean isUser(UserPrincipal owner) throws IOException {
        if (user == null) {
            // A container's user often has no name. A file that it has just made tells who it is.
            user = owner.getName().equals(System.getProperty("user.name")) ? owner : ownerOfNewFile();
        }
        return owner.equals(user);
    }

    private UserPrincipal ownerOfNewFile() throws IOException {
        Path probe = Files.createFile(unfinished("0".repeat(KEY_LENGTH)), permissions("rw-------"));
        try {
            return Files.getOwner(probe, NOFOLLOW_LINKS);
        } finally {
            Files.delete(probe);
        }
    }

    /** Returns null if there is no such entry, and throws away one that cannot be trusted. */
    @Nullable
    CacheEntry read(String key) throws IOException {
        Path file = path.resolve(key + ENTRY);
        if (!Files.exists(file)) {
            return null;
        }
        try {
            CacheEntry entry = isPlausible(file) ? CacheEntry.parse(key, contentsOf(file)) : null;
            if (entry == null) {
                Files.deleteIfExists(file);
            } else {
                markUsed(file);
            }
            return entry;
        } catch (NoSuchFileException removedMeanwhile) {
            return null;
        }
    }

    private boolean isPlausible(Path file) throws IOException {
        BasicFileAttributes found = isPosix
                ? Files.readAttributes(file, PosixFileAttributes.class, NOFOLLOW_LINKS)
                : Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS);
        return found.isRegularFile()
                && found.size() <= largestEntry()
                && !(isPosix
                        && found instanceof PosixFileAttributes posix
                        && (isOpenToOthers(posix) || !isUser(posix.owner())));
    }

    /** An entry is read whole, and stays in the heap with its module. */
    private long largestEntry() {
        return Math.min(maxBytes, Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 8));
    }

    private static byte[] contentsOf(Path file) throws IOException {
        try (SeekableByteChannel in = Files.newByteChannel(file)) {
            ByteBuffer contents = ByteBuffer.allocate(Math.toIntExact(in.size()));
            while (contents.position() < contents.capacity() && in.read(nextChunk(contents)) >= 0) {
                // A file that ends early fails its checksum.
            }
            return contents.array();
        }
    }

    private static ByteBuffer nextChunk(ByteBuffer whole) {
        return whole.limit(Math.min(whole.capacity(), whole.position() + CHUNK_BYTES));
    }

    private static void markUsed(Path file) {
        try {
            Files.setLastModifiedTime(file, FileTime.fromMillis(System.currentTimeMillis()));
        } catch (IOException _) {
            // A folder that can only be read still serves.
        }
    }

    /** Nothing is forced to the disk, since an entry that a power cut has torn fails its checksum. */
    void write(String key, byte[] contents) throws IOException {
        if (contents.length > largestEntry()) {
            return;
        }
        Path entry = path.resolve(key + ENTRY);
        Path unfinished = unfinished(key);
        try {
            try (SeekableByteChannel out = Files.newByteChannel(
                    unfinished,
                    Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
                    permissions("rw-------"))) {
                for (ByteBuffer rest = ByteBuffer.wrap(contents); rest.position() < contents.length; ) {
                    out.write(nextChunk(rest));
                }
            }
            Files.move(unfinished, entry, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(unfinished);
        }
        trim(entry);
    }

    private Path unfinished(String key) {
        return path.resolve(
                key + "." + Long.toHexString(ThreadLocalRandom.current().nextLong()) + UNFINISHED);
    }

    /** Removes the entries that were used longest ago until the rest fit. Files that are not the cache's stay. */
    private void trim(Path newest) throws IOException {
        List<Listed> entries = new ArrayList<>();
        long total = 0;
        try (DirectoryStream<Path> files = Files.newDirectoryStream(path)) {
            for (Path file : files) {
                Listed listed = Listed.of(file);
                if (listed != null && file.toString().endsWith(ENTRY)) {
                    entries.add(listed);
                    total += listed.weight;
                } else if (listed != null && listed.usedAt < System.currentTimeMillis() - ABANDONED.toMillis()) {
                    Files.deleteIfExists(file);
                }
            }
        } catch (DirectoryIteratorException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
        Collections.sort(entries);
        for (Listed entry : entries) {
            if (total > maxBytes && !entry.file.equals(newest)) {
                Files.deleteIfExists(entry.file);
                total -= entry.weight;
            }
        }
    }

    private record Listed(Path file, long usedAt, long weight) implements Comparable<Listed> {
        /** Returns null for a file that is not the cache's, or is gone. */
        static @Nullable Listed of(Path file) throws IOException {
            String name = String.valueOf(file.getFileName());
            if (name.indexOf('.') != KEY_LENGTH || !(name.endsWith(ENTRY) || name.endsWith(UNFINISHED))) {
                return null;
            }
            try {
                BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS);
                return new Listed(file, found.lastModifiedTime().toMillis(), Math.max(MIN_ENTRY_BYTES, found.size()));
            } catch (NoSuchFileException removedMeanwhile) {
                return null;
            }
        }

        @Override
        public int compareTo(Listed other) {
            return Long.compare(usedAt, other.usedAt);
        }
    }

    private FileAttribute<?>[] permissions(String text) {
        return isPosix
                ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(text))}
                : new FileAttribute<?>[0];
    }

    /** The JDK's message for the commonest failures is only the file's name. */
    static String reasonOf(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        } else if (failure instanceof FileAlreadyExistsException) {
            return "it is not a folder";
        } else if (failure instanceof FileSystemException known && known.getReason() != null) {
            return known.getReason();
        }
        return String.valueOf(failure.getMessage());
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
