package dev.porcini.wasm.internal.wasi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A directory of the host. Each method takes a single name, which may be {@code .} but is never {@code ..}, and follows no
 * link that has this name. So nothing here leads out of the directory.
 */
interface HostDirectory extends HostNode {
    record Entry(String name, long inode, byte type) {}

    /**
     * How to open a file.
     *
     * @param isExclusive whether a file that it {@code creates} must be new
     * @param waits whether to wait for the peer of a named pipe
     */
    record Mode(
            boolean reads, boolean writes, boolean creates, boolean isExclusive, boolean truncates, boolean waits) {}

    /** Opens a folder that the host has named, and so follows its links. */
    static HostDirectory granted(Path folder) throws IOException {
        return FileNames.isNative(folder) && Linux.isAvailable() ? LinuxDirectory.at(folder) : NioDirectory.at(folder);
    }

    /** Fails unless a walk that begins here still begins in the directory that was opened. */
    void requireInPlace() throws IOException;

    /** What has the name, or null for nothing. */
    @Nullable
    Stat stat(String name) throws IOException;

    void setTimes(String name, Stat found, Times times) throws IOException;

    /** Opens a directory for one step of a walk. */
    HostDirectory enter(String name, Stat found) throws IOException;

    /** Opens a directory for a guest to keep. */
    HostDirectory openDirectory(String name) throws IOException;

    /** Opens anything but a directory, and gives up the claim before any wait. */
    HostFile openFile(String name, @Nullable Stat found, Mode mode, Claim claim) throws IOException;

    /** All but the two dot entries. */
    List<Entry> list() throws IOException;

    String readLink(String name) throws IOException;

    void createDirectory(String name) throws IOException;

    void createSymbolicLink(String name, String content) throws IOException;

    void link(String name, HostDirectory target, String newName) throws IOException;

    /** Renames, so that what the guest has {@code open} goes on working under the new name. */
    void rename(String name, HostDirectory target, String newName, Iterable<HostNode> open) throws IOException;

    void remove(String name, boolean isDirectory) throws IOException;
}
