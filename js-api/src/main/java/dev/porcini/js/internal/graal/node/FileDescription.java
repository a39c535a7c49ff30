package dev.porcini.js.internal.graal.node;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DSYNC;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import com.oracle.truffle.api.TruffleFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a file descriptor stands for. A folder can be open too, for its status alone. */
final class FileDescription implements Runnable {
    // The flags of constants.js.
    private static final int ACCESS_MODE = 3;
    private static final int O_RDONLY = 0;
    private static final int O_WRONLY = 1;
    private static final int O_CREAT = 0100;
    private static final int O_EXCL = 0200;
    private static final int O_TRUNC = 01000;
    private static final int O_APPEND = 02000;
    private static final int O_DSYNC = 010000;
    private static final int O_DIRECTORY = 0200000;
    private static final int O_NOFOLLOW = 0400000;

    private static final long CURRENT_POSITION = -1;

    private final TruffleFile file;
    private final int flags;
    private final @Nullable SeekableByteChannel channel;

    /** For when the file has lost its name. */
    private final List<Object> statusWhenOpened;

    FileDescription(TruffleFile file, int flags, int mode) throws IOException {
        this.file = file;
        this.flags = flags;
        if (has(O_NOFOLLOW) && file.isSymbolicLink()) {
            throw new FileFailure("ELOOP");
        } else if (file.isDirectory()) {
            if (writes() || has(O_CREAT)) {
                throw new FileFailure(has(O_EXCL) ? "EEXIST" : "EISDIR");
            }
        } else if (has(O_DIRECTORY)) {
            throw new FileFailure(file.exists() ? "ENOTDIR" : "ENOENT");
        }
        channel = file.isDirectory() ? null : openChannel(mode);
        try {
            statusWhenOpened = FileStatus.of(file, true);
        } catch (IOException | RuntimeException e) {
            run();
            throw e;
        }
    }

    private SeekableByteChannel openChannel(int mode) throws IOException {
        Set<OpenOption> options = new HashSet<>();
        if (reads()) {
            options.add(READ);
        }
        if (writes() || has(O_CREAT)) {
            // Java's APPEND excludes reading, and truncating.
            options.add(has(O_APPEND) && !reads() && !has(O_TRUNC) ? APPEND : WRITE);
        }
        if (has(O_TRUNC)) {
            options.add(TRUNCATE_EXISTING);
        }
        if (has(O_DSYNC)) {
            options.add(DSYNC);
        }
        if (has(O_NOFOLLOW)) {
            options.add(LinkOption.NOFOLLOW_LINKS);
        }
        if (has(O_CREAT)) {
            options.add(has(O_EXCL) ? CREATE_NEW : CREATE);
            try {
                return file.newByteChannel(options, FileStatus.initialPermissions(mode));
            } catch (UnsupportedOperationException _) {
                // This file system has no permissions of POSIX's kind.
            }
        }
        return file.newByteChannel(options);
    }

    TruffleFile file() {
        return file;
    }

    List<Object> status() throws IOException {
        List<Object> status = file.exists() ? FileStatus.of(file, true) : statusWhenOpened;
        return channel == null ? status : FileStatus.withSize(status, channel.size());
    }

    /** Reads at a position, which leaves the file's own as it is, or else at {@link #CURRENT_POSITION}. */
    byte[] read(int length, long position) throws IOException {
        SeekableByteChannel in = channelIf(reads());
        long resume = moveTo(in, position);
        var buffer = ByteBuffer.allocate(length);
        in.read(buffer);
        moveTo(in, resume);
        return buffer.hasRemaining() ? Arrays.copyOf(buffer.array(), buffer.position()) : buffer.array();
    }

    void write(byte[] bytes, long position) throws IOException {
        SeekableByteChannel out = channelIf(writes());
        long resume = moveTo(out, has(O_APPEND) ? CURRENT_POSITION : position);
        if (has(O_APPEND) && (reads() || has(O_TRUNC))) {
            out.position(out.size());
        }
        for (var buffer = ByteBuffer.wrap(bytes); buffer.hasRemaining(); ) {
            out.write(buffer);
        }
        moveTo(out, resume);
    }

    void truncate(long size) throws IOException {
        SeekableByteChannel out = channelIf(writes());
        long resume = out.position();
        if (size <= out.size()) {
            out.truncate(size);
        } else {
            try (SeekableByteChannel extender = file.newByteChannel(Set.of(WRITE))) {
                extender.position(size - 1).write(ByteBuffer.allocate(1));
            }
        }
        out.position(resume);
    }

    void sync() throws IOException {
        if (channel instanceof FileChannel onDisk) {
            onDisk.force(true);
        }
    }

    void close() throws IOException {
        if (channel != null) {
            channel.close();
        }
    }

    /** Closes the file when its realm ends. */
    @Override
    public void run() {
        try {
            close();
        } catch (IOException _) {
            // No script is left to tell.
        }
    }

    /** Returns the position to go back to. */
    private static long moveTo(SeekableByteChannel channel, long position) throws IOException {
        if (position == CURRENT_POSITION) {
            return CURRENT_POSITION;
        }
        long before = channel.position();
        channel.position(position);
        return before;
    }

    private SeekableByteChannel channelIf(boolean allowed) throws FileFailure {
        if (!allowed || channel == null) {
            throw new FileFailure(allowed ? "EISDIR" : "EBADF");
        }
        return channel;
    }

    private boolean reads() {
        return (flags & ACCESS_MODE) != O_WRONLY;
    }

    private boolean writes() {
        return (flags & ACCESS_MODE) != O_RDONLY;
    }

    private boolean has(int flag) {
        return (flags & flag) != 0;
    }
}
