package dev.porcini.wasm.internal.wasi;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;

/** A file, device or pipe that is open as a channel. */
final class NioFile extends NioNode implements HostFile {
    private final SeekableByteChannel channel;

    NioFile(Path path, Stat stat, SeekableByteChannel channel) {
        super(path, stat);
        this.channel = channel;
    }

    @Override
    public Stat stat() throws IOException {
        Stat stat = super.stat();
        return stat.type() == Stat.REGULAR_FILE ? stat.with(stat.links(), channel.size()) : stat;
    }

    @Override
    public boolean seeks() throws IOException {
        try {
            return channel.position() >= 0;
        } catch (ClosedChannelException closed) {
            throw closed;
        } catch (IOException _) {
            return false;
        }
    }

    @Override
    public int read(ByteBuffer buffer, long offset) throws IOException {
        int count = channel instanceof FileChannel file
                ? file.read(buffer, offset)
                : channel.position(offset).read(buffer);
        return Math.max(0, count);
    }

    /** A file is opened for writing as a {@link FileChannel}. */
    @Override
    public int write(ByteBuffer buffer, long offset) throws IOException {
        if (channel instanceof FileChannel file) {
            return file.write(buffer, offset);
        }
        throw Errno.BADF.failure();
    }

    @Override
    public long size() throws IOException {
        return channel.size();
    }

    @Override
    public void resize(long size) throws IOException {
        channel.truncate(size);
        allocate(0, size);
    }

    @Override
    public void allocate(long offset, long length) throws IOException {
        if (offset + length > channel.size()) {
            write(ByteBuffer.allocate(1), offset + length - 1);
        }
    }

    @Override
    public InputStream input() {
        return Channels.newInputStream(channel);
    }

    @Override
    public OutputStream output() {
        return Channels.newOutputStream(channel);
    }

    @Override
    public void sync(boolean withMetadata) throws IOException {
        if (channel instanceof FileChannel file) {
            file.force(withMetadata);
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
