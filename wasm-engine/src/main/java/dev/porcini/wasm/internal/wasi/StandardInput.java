package dev.porcini.wasm.internal.wasi;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** The process's standard input where that is a regular file. Other processes may share its position. */
final class StandardInput implements HostFile {
    private static final Path DEVICE = Path.of("/dev/stdin");

    private final FileChannel channel = new FileInputStream(FileDescriptor.in).getChannel();

    static boolean isFile() {
        return Files.isRegularFile(DEVICE);
    }

    long position() throws IOException {
        return channel.position();
    }

    void moveTo(long position) throws IOException {
        channel.position(position);
    }

    @Override
    public Stat stat() throws IOException {
        return Stat.ofUnix(DEVICE);
    }

    @Override
    public boolean seeks() {
        return true;
    }

    @Override
    public int read(ByteBuffer buffer, long offset) throws IOException {
        return Math.max(0, channel.read(buffer, offset));
    }

    @Override
    public long size() throws IOException {
        return channel.size();
    }

    @Override
    public int write(ByteBuffer buffer, long offset) throws IOException {
        throw Errno.BADF.failure();
    }

    @Override
    public void resize(long size) throws IOException {
        throw Errno.BADF.failure();
    }

    @Override
    public void allocate(long offset, long length) throws IOException {
        throw Errno.BADF.failure();
    }

    @Override
    public void setTimes(Times times) throws IOException {
        throw Errno.BADF.failure();
    }

    @Override
    public InputStream input() {
        return Channels.newInputStream(channel);
    }

    @Override
    public OutputStream output() {
        return OutputStream.nullOutputStream();
    }

    @Override
    public void sync(boolean withMetadata) {}

    /** It stays the process's. */
    @Override
    public void close() {}
}
