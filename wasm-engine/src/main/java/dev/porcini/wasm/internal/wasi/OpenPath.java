package dev.porcini.wasm.internal.wasi;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** An open file or directory. The JDK describes and searches only by name, so it remembers where it is. */
abstract sealed class OpenPath extends Descriptor permits OpenFile, OpenDirectory {
    private Path path;
    private Stat lastStat;

    OpenPath(Path path, long rights, long inheritedRights) throws IOException {
        super(rights, inheritedRights);
        this.path = path.toRealPath();
        this.lastStat = Stat.of(this.path);
    }

    /** The path, after checking that it still names this file, and that no part of it has become a link. */
    final Path path() throws IOException {
        Errno.NOENT.unless(refresh());
        return path;
    }

    private boolean refresh() throws IOException {
        try {
            Stat now = Stat.of(path);
            if (!now.isSameFile(lastStat) || !path.toRealPath().equals(path)) {
                return false;
            }
            lastStat = now;
            return true;
        } catch (FileSystemException _) {
            return false;
        }
    }

    /** Follows a rename of this file or of a directory above it. */
    final void moved(Path from, Path to) throws IOException {
        if (path.startsWith(from)) {
            path = to.resolve(from.relativize(path));
            Stat now = Location.statOrNull(path);
            if (now != null && now.type() == type() && !now.hasRealInode()) {
                lastStat = now;
            }
        }
    }

    @Override
    final byte type() {
        return lastStat.type();
    }

    @Override
    Stat stat() throws IOException {
        return refresh() ? lastStat : lastStat.with(0, lastStat.size());
    }
}
