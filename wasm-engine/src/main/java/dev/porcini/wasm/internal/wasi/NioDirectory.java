package dev.porcini.wasm.internal.wasi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A directory that is known by its path. A caller of the methods that take a name holds a {@link Claim}. */
final class NioDirectory extends NioNode implements HostDirectory {
    private static final int USUAL_NAME_BYTES = 255;

    private NioDirectory(Path path, Stat stat) {
        super(path, stat);
    }

    static NioDirectory at(Path folder) throws IOException {
        Path real = folder.toRealPath();
        return new NioDirectory(real, Stat.of(real));
    }

    /** Refuses what the file system would not take for one name, such as {@code ..\x} or {@code C:} on Windows. */
    private Path child(String name) throws IOException {
        if (name.equals(".")) {
            return path();
        }
        Path child = path().resolve(FileNames.path(path().getFileSystem(), name));
        Errno.NOTCAPABLE.unless(path().equals(child.getParent()) && name.equals(nameOf(child)));
        return child;
    }

    private static String nameOf(Path path) {
        return FileNames.text(Objects.requireNonNull(path.getFileName()));
    }

    @Override
    public @Nullable Stat stat(String name) throws IOException {
        try {
            return statOrNull(child(name));
        } catch (FileSystemException failure) {
            // Its reason may be in any language.
            Errno.NAMETOOLONG.unless(name.getBytes(UTF_8).length <= USUAL_NAME_BYTES);
            throw failure;
        }
    }

    @Override
    public void setTimes(String name, Stat found, Times times) throws IOException {
        setTimes(child(name), found, times);
    }

    @Override
    public HostDirectory enter(String name, Stat found) throws IOException {
        return new NioDirectory(child(name), found);
    }

    @Override
    public HostDirectory openDirectory(String name) throws IOException {
        return at(child(name));
    }

    @Override
    public HostFile openFile(String name, @Nullable Stat found, Mode mode, Claim claim) throws IOException {
        if (found == null) {
            try {
                Files.createFile(child(name));
            } catch (FileAlreadyExistsException _) {
                Errno.EXIST.unless(!mode.isExclusive());
            }
        }
        Stat stat = Stat.of(child(name));
        Errno.LOOP.unless(stat.type() != Stat.SYMBOLIC_LINK);
        Path path = child(name).toRealPath();
        if (stat.type() != Stat.REGULAR_FILE) {
            return BlockingOpen.await(path, stat, () -> channel(path, mode.reads(), mode.writes()), claim);
        }
        if (mode.truncates() && found != null) {
            try (SeekableByteChannel channel = channel(path, false, true)) {
                channel.truncate(0);
            }
        }
        return new NioFile(path, Stat.of(path), channel(path, mode.reads(), mode.writes()));
    }

    /** A zip file system keeps a file's contents only in a {@link FileChannel}, but needs a temporary file for one. */
    private static SeekableByteChannel channel(Path path, boolean reads, boolean writes) throws IOException {
        Set<OpenOption> options = new HashSet<>();
        if (writes) {
            options.add(StandardOpenOption.WRITE);
        }
        if (reads || !writes) {
            options.add(StandardOpenOption.READ);
        }
        if (FileNames.isNative(path)) {
            options.add(NOFOLLOW_LINKS);
        }
        return writes ? FileChannel.open(path, options) : Files.newByteChannel(path, options);
    }

    @Override
    public List<Entry> list() throws IOException {
        List<Entry> entries = new ArrayList<>();
        try (Claim _ = Claim.toUse(this)) {
            requireInPlace();
            try (DirectoryStream<Path> children = Files.newDirectoryStream(path())) {
                for (Path child : children) {
                    Stat stat = statOrNull(child);
                    if (stat != null) {
                        entries.add(new Entry(nameOf(child), stat.inode(), stat.type()));
                    }
                }
            }
        } catch (DirectoryIteratorException failure) {
            throw failure.getCause();
        }
        return entries;
    }

    @Override
    public String readLink(String name) throws IOException {
        return FileNames.text(Files.readSymbolicLink(child(name)));
    }

    @Override
    public void createDirectory(String name) throws IOException {
        Files.createDirectory(child(name));
    }

    @Override
    public void createSymbolicLink(String name, String content) throws IOException {
        Path target = FileNames.path(path().getFileSystem(), content);
        Errno.PERM.unless(target.getRoot() == null);
        Files.createSymbolicLink(child(name), target);
        BlockingOpen.recheckBelow(path());
    }

    @Override
    public void link(String name, HostDirectory target, String newName) throws IOException {
        NioDirectory destination = onSameFileSystem(target);
        Path source = child(name);
        if (Files.isSymbolicLink(source)) {
            // Some systems would link to the link's target, wherever that is.
            Files.createSymbolicLink(destination.child(newName), Files.readSymbolicLink(source));
        } else {
            Files.createLink(destination.child(newName), source);
        }
        BlockingOpen.recheckBelow(destination.path());
    }

    @Override
    public void rename(String name, HostDirectory target, String newName, Iterable<HostNode> open) throws IOException {
        NioDirectory destination = onSameFileSystem(target);
        Path from = child(name);
        Path to = destination.child(newName);
        // The JDK's zip file system would leave a directory's contents behind. This number tells a guest to copy.
        Errno.XDEV.unless(!from.getFileSystem().provider().getScheme().equals("jar") || !Files.isDirectory(from));
        if (from.equals(to)) {
            return;
        }
        Errno.INVAL.unless(!to.startsWith(from));
        try {
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } catch (FileSystemException failure) {
            Errno.NOTEMPTY.unless(!hasEntries(to));
            throw failure;
        }
        BlockingOpen.recheckBelow(destination.path());
        for (HostNode node : open) {
            if (node instanceof NioNode named) {
                named.moved(from, to);
            }
        }
    }

    private static boolean hasEntries(Path path) throws IOException {
        if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
            return false;
        }
        try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
            return children.iterator().hasNext();
        }
    }

    private NioDirectory onSameFileSystem(HostDirectory other) throws IOException {
        if (other instanceof NioDirectory named && named.path().getFileSystem().equals(path().getFileSystem())) {
            return named;
        }
        throw Errno.XDEV.failure();
    }

    @Override
    public void remove(String name, boolean isDirectory) throws IOException {
        Files.delete(child(name));
    }

    @Override
    public void sync(boolean withMetadata) throws IOException {
        try (FileChannel channel = openToSync()) {
            if (channel != null) {
                channel.force(withMetadata);
            }
        }
    }

    /** Only POSIX systems can open a directory, and only they need to. */
    private @Nullable FileChannel openToSync() throws IOException {
        try (Claim _ = Claim.toUse(this)) {
            requireInPlace();
            return FileNames.isUnix(path().getFileSystem()) ? FileChannel.open(path()) : null;
        }
    }

    @Override
    public void close() {}
}
