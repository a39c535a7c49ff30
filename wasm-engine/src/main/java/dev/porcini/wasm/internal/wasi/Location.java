package dev.porcini.wasm.internal.wasi;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Where a guest's path leads: to a name in a directory. The host's file system never interprets such a path. It is walked
 * here a name at a time, and links are expanded here, so the directory lies at or below the one that the walk began in.
 */
final class Location implements AutoCloseable {
    private static final int MAX_LINKS = 40;

    /** A walk holds each directory on its way open, so that {@code ..} leads back to where it came from. */
    private static final int MAX_DEPTH = 1024;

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

    private final HostDirectory base;
    private final Deque<HostDirectory> entered = new ArrayDeque<>();
    private String name = ".";
    private @Nullable Stat stat;
    private boolean endsInSlash;

    private Location(HostDirectory base) {
        this.base = base;
    }

    static Location find(HostDirectory base, String text, LastLink lastLink) throws IOException {
        base.requireInPlace();
        Location location = new Location(base);
        try {
            location.walk(text, lastLink);
            return location;
        } catch (IOException | RuntimeException | Error failure) {
            location.close();
            throw failure;
        }
    }

    private void walk(String text, LastLink lastLink) throws IOException {
        Deque<String> names = new ArrayDeque<>();
        push(text, names);
        boolean follow = lastLink == LastLink.FOLLOW || (lastLink == LastLink.LOOK_AT && endsInSlash);
        int links = 0;
        while (!names.isEmpty()) {
            String next = names.pop();
            if (next.equals("..")) {
                Errno.NOTCAPABLE.unless(!entered.isEmpty());
                entered.pop().close();
            } else if (!next.equals(".")) {
                Stat found = directory().stat(next);
                if (found != null && found.type() == Stat.SYMBOLIC_LINK && (follow || !names.isEmpty())) {
                    Errno.LOOP.unless(++links <= MAX_LINKS);
                    push(directory().readLink(next), names);
                } else if (names.isEmpty()) {
                    name = next;
                    stat = found;
                    return;
                } else if (found == null) {
                    throw Errno.NOENT.failure();
                } else {
                    Errno.NOTDIR.unless(found.type() == Stat.DIRECTORY);
                    Errno.NAMETOOLONG.unless(entered.size() < MAX_DEPTH);
                    entered.push(directory().enter(next, found));
                }
            }
        }
        stat = directory().stat(name);
    }

    private void push(String text, Deque<String> names) throws IOException {
        Errno.NOTCAPABLE.unless(!text.startsWith("/"));
        endsInSlash |= names.isEmpty() && text.endsWith("/");
        String[] parts = text.split("/", -1);
        for (int i = parts.length - 1; i >= 0; i--) {
            if (!parts[i].isEmpty()) {
                names.push(parts[i]);
            }
        }
    }

    HostDirectory directory() {
        return entered.isEmpty() ? base : entered.getFirst();
    }

    String name() {
        return name;
    }

    /** What is there, or null for nothing. */
    @Nullable
    Stat stat() {
        return stat;
    }

    /** Whether the path, or a link at its end, says that this is a directory. */
    boolean endsInSlash() {
        return endsInSlash;
    }

    /** Whether the last name was {@code .} or {@code ..}, which cannot be removed or renamed. */
    boolean endsInDots() {
        return name.equals(".");
    }

    /** What is there, which must be something. */
    Stat existing() throws IOException {
        if (stat == null) {
            throw Errno.NOENT.failure();
        }
        Errno.NOTDIR.unless(!endsInSlash || stat.type() == Stat.DIRECTORY);
        return stat;
    }

    /** The name, which must be free for something other than a directory. */
    String vacantName() throws IOException {
        Errno.EXIST.unless(stat == null);
        Errno.NOENT.unless(!endsInSlash);
        return name;
    }

    boolean isDirectory() {
        return stat != null && stat.type() == Stat.DIRECTORY;
    }

    @Override
    public void close() throws IOException {
        while (!entered.isEmpty()) {
            entered.pop().close();
        }
    }
}
