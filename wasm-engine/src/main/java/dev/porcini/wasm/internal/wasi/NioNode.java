package dev.porcini.wasm.internal.wasi;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import org.jspecify.annotations.Nullable;

/** A file or directory of any file system. The JDK describes and searches only by name, so it remembers where it is. */
abstract sealed class NioNode implements HostNode permits NioFile, NioDirectory {
    private Path path;
    private Stat lastStat;

    NioNode(Path path, Stat stat) {
        this.path = path;
        this.lastStat = stat;
    }

    /** Where it was last seen. */
    final Path path() {
        return path;
    }

    /** Checks that the path still names this file, and that no part of it has become a link. */
    public final void requireInPlace() throws IOException {
        Errno.NOENT.unless(refresh());
    }

    private boolean refresh() throws IOException {
        Stat now = statIfInPlace(path, lastStat);
        lastStat = now == null ? lastStat : now;
        return now != null;
    }

    static @Nullable Stat statIfInPlace(Path realPath, Stat before) throws IOException {
        try {
            Stat now = Stat.of(realPath);
            return now.isSameFile(before) && realPath.toRealPath().equals(realPath) ? now : null;
        } catch (FileSystemException _) {
            return null;
        }
    }

    static @Nullable Stat statOrNull(Path path) throws IOException {
        try {
            return Stat.of(path);
        } catch (NoSuchFileException _) {
            return null;
        }
    }

    /** Follows a rename of this file or of a directory above it. */
    final void moved(Path from, Path to) throws IOException {
        if (FileNames.contains(from, path)) {
            path = to.resolve(from.relativize(path));
            Stat now = statOrNull(path);
            if (now != null && now.type() == lastStat.type() && !now.hasRealInode()) {
                lastStat = now;
            }
        }
    }

    @Override
    public Stat stat() throws IOException {
        return refresh() ? lastStat : lastStat.with(0, lastStat.size());
    }

    @Override
    public final void setTimes(Times times) throws IOException {
        try (Claim _ = Claim.toUse(this)) {
            requireInPlace();
            setTimes(path, lastStat, times);
        }
    }

    static void setTimes(Path path, Stat found, Times times) throws IOException {
        // The JDK opens a file to set its times, which for a pipe waits for a writer.
        Errno.NOTSUP.unless(found.type() != Stat.PIPE);
        Files.getFileAttributeView(path, BasicFileAttributeView.class, NOFOLLOW_LINKS)
                .setTimes(Times.toFileTime(times.modified()), Times.toFileTime(times.accessed()), null);
    }
}
