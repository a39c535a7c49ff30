package dev.porcini.wasm.internal.wasi;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;

/**
 * The JDK's opening of a pipe or a device, which can block for ever and ignores interrupts. So it runs on another thread, and
 * with no {@link Claim}. Guests may then change the path meanwhile, and if one does, whatever was opened is closed unused.
 */
final class BlockingOpen {
    private static final Set<BlockingOpen> PENDING = ConcurrentHashMap.newKeySet();

    interface Opener {
        SeekableByteChannel open() throws IOException;
    }

    private final Path path;
    private final Stat stat;
    private final CompletableFuture<SeekableByteChannel> opened = new CompletableFuture<>();
    private volatile boolean wasDisturbed;

    private BlockingOpen(Path path, Stat stat) {
        this.path = path;
        this.stat = stat;
    }

    /** @param claim under which the real path and its {@code stat} were found */
    static NioFile await(Path path, Stat stat, Opener opener, Claim claim) throws IOException {
        BlockingOpen open = new BlockingOpen(path, stat);
        PENDING.add(open);
        try {
            claim.close();
            Thread.ofPlatform().daemon().name("porcini-wasi-open").start(() -> open.run(opener));
            return open.result();
        } finally {
            PENDING.remove(open);
        }
    }

    /** Follows each change of a name in a directory, under the claim for that change. */
    static void recheckBelow(Path directory) throws IOException {
        for (BlockingOpen open : PENDING) {
            if (FileNames.contains(directory.toRealPath(), open.path)
                    && NioNode.statIfInPlace(open.path, open.stat) == null) {
                open.wasDisturbed = true;
            }
        }
    }

    private void run(Opener opener) {
        try {
            SeekableByteChannel channel = opener.open();
            if (!opened.complete(channel)) {
                channel.close();
            }
        } catch (IOException | RuntimeException failure) {
            opened.completeExceptionally(failure);
        }
    }

    private NioFile result() throws IOException {
        boolean isKept = false;
        try {
            NioFile file = new NioFile(path, stat, opened.get());
            // A change that is under way has not been rechecked yet.
            try (Claim _ = Claim.toUse(file)) {
                Errno.NOENT.unless(!wasDisturbed);
            }
            isKept = true;
            return file;
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof IOException cause ? cause : new IOException(failure.getCause());
        } catch (InterruptedException _) {
            throw new InterruptedIOException();
        } finally {
            if (!isKept && !opened.cancel(false) && !opened.isCompletedExceptionally()) {
                opened.resultNow().close();
            }
        }
    }
}
