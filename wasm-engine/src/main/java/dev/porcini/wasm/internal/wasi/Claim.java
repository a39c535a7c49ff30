package dev.porcini.wasm.internal.wasi;

import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps a guest from putting a link into a path between another guest's walk of that path and its use. Only directories
 * that are known by their paths need this.
 *
 * <p>A claim covers a directory and all below it, for one call. It waits only for earlier claims that overlap it, and only if
 * one of the two may change where a path leads. No call waits for anything but the file system while it holds a claim.
 */
final class Claim implements AutoCloseable {
    /** Those that are held or waiting, oldest first. Its monitor is held only to look at the list. */
    private static final List<Claim> QUEUE = new ArrayList<>();

    private final List<Path> trees = new ArrayList<>();
    private final boolean changes;

    private Claim(boolean changes, List<HostNode> nodes) throws InterruptedIOException {
        this.changes = changes;
        for (HostNode node : nodes) {
            if (node instanceof NioNode named) {
                trees.add(named.path());
            }
        }
        if (!trees.isEmpty()) {
            awaitTurn();
        }
    }

    static Claim toUse(HostNode node) throws InterruptedIOException {
        return new Claim(false, List.of(node));
    }

    /** For a call that renames or makes a link. */
    static Claim toChange(HostNode... directories) throws InterruptedIOException {
        return new Claim(true, List.of(directories));
    }

    private void awaitTurn() throws InterruptedIOException {
        synchronized (QUEUE) {
            boolean isHeld = false;
            try {
                QUEUE.add(this);
                while (mustWait()) {
                    QUEUE.wait();
                }
                isHeld = true;
            } catch (InterruptedException _) {
                throw new InterruptedIOException();
            } finally {
                if (!isHeld) {
                    close();
                }
            }
        }
    }

    private boolean mustWait() {
        for (Claim earlier : QUEUE.subList(0, QUEUE.indexOf(this))) {
            if ((changes || earlier.changes) && overlaps(earlier)) {
                return true;
            }
        }
        return false;
    }

    private boolean overlaps(Claim other) {
        for (Path tree : trees) {
            for (Path otherTree : other.trees) {
                if (FileNames.contains(tree, otherTree) || FileNames.contains(otherTree, tree)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** May be called more than once. */
    @Override
    public void close() {
        if (!trees.isEmpty()) {
            synchronized (QUEUE) {
                QUEUE.remove(this);
                QUEUE.notifyAll();
            }
        }
    }
}
