package dev.porcini.wasm.internal.wasi;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Where a guest's path leads. The host's file system never interprets such a path: it is walked here a name at a time, and
 * links are expanded here, so {@code path} lies below the directory that the walk began in and has no link before its last
 * name.
 *
 * @param stat what is there, or null for nothing
 * @param endsInSlash whether the guest's path says that this is a directory
 * @param endsInDots whether the last name was {@code .} or {@code ..}, which cannot be removed or renamed
 */
record Location(Path path, @Nullable Stat stat, boolean endsInSlash, boolean endsInDots) {
    private static final int MAX_LINKS = 40;

    /** What to do when the last name is a link. */
    enum LastLink {
        FOLLOW,
        /** Follows it only before a slash, as {@code lstat} does. */
        LOOK_AT,
        /** Never follows it, since the call creates or removes the name itself. */
        KEEP;

        static LastLink ofLookupFlags(int flags) {
            return (flags & 1) != 0 ? FOLLOW : LOOK_AT;
        }
    }

    static Location find(Path base, String text, LastLink lastLink) throws IOException {
        Deque<String> names = new ArrayDeque<>();
        push(text, names);
        boolean endsInSlash = text.endsWith("/");
        boolean follow = lastLink == LastLink.FOLLOW || (lastLink == LastLink.LOOK_AT && endsInSlash);
        Deque<Path> parents = new ArrayDeque<>();
        Path current = base;
        int links = 0;
        while (!names.isEmpty()) {
            String name = names.pop();
            if (name.equals("..")) {
                Errno.NOTCAPABLE.unless(!parents.isEmpty());
                current = parents.pop();
            } else if (!name.equals(".")) {
                Path child = child(current, name);
                Stat stat = statOrNull(child);
                if (stat != null && stat.type() == Stat.SYMBOLIC_LINK && (follow || !names.isEmpty())) {
                    Errno.LOOP.unless(++links <= MAX_LINKS);
                    Path target = Files.readSymbolicLink(child);
                    Errno.NOTCAPABLE.unless(target.getRoot() == null);
                    push(toGuest(target), names);
                } else if (names.isEmpty()) {
                    return new Location(child, stat, endsInSlash, false);
                } else if (stat == null) {
                    throw Errno.NOENT.failure();
                } else {
                    Errno.NOTDIR.unless(stat.type() == Stat.DIRECTORY);
                    parents.push(current);
                    current = child;
                }
            }
        }
        return new Location(current, Stat.of(current), endsInSlash, true);
    }

    private static void push(String text, Deque<String> names) throws IOException {
        Errno.NOTCAPABLE.unless(!text.startsWith("/"));
        String[] parts = text.split("/", -1);
        for (int i = parts.length - 1; i >= 0; i--) {
            if (!parts[i].isEmpty()) {
                names.push(parts[i]);
            }
        }
    }

    /** Refuses what the file system would not take for one name, such as {@code ..\x} or {@code C:} on Windows. */
    private static Path child(Path directory, String name) throws IOException {
        Path child = directory.resolve(name);
        Errno.NOTCAPABLE.unless(
                directory.equals(child.getParent()) && name.equals(String.valueOf(child.getFileName())));
        return child;
    }

    static @Nullable Stat statOrNull(Path path) throws IOException {
        try {
            return Stat.of(path);
        } catch (NoSuchFileException _) {
            return null;
        }
    }

    static String toGuest(Path path) {
        return path.toString().replace(path.getFileSystem().getSeparator(), "/");
    }

    /** Whether the path is on the operating system's own file system. */
    static boolean isNative(Path path) {
        return path.getFileSystem().equals(FileSystems.getDefault());
    }

    /** What is there, which must be something. */
    Stat existing() throws IOException {
        if (stat == null) {
            throw Errno.NOENT.failure();
        }
        Errno.NOTDIR.unless(!endsInSlash || stat.type() == Stat.DIRECTORY);
        return stat;
    }

    /** The path, which must be free for something other than a directory. */
    Path vacant() throws IOException {
        Errno.EXIST.unless(stat == null);
        Errno.NOENT.unless(!endsInSlash);
        return path;
    }

    boolean isDirectory() {
        return stat != null && stat.type() == Stat.DIRECTORY;
    }
}
