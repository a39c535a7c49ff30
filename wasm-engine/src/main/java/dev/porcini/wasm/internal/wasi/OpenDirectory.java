package dev.porcini.wasm.internal.wasi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open directory, which is all that a guest can reach through it. */
final class OpenDirectory extends OpenPath {
    private static final int ENTRY_HEADER_SIZE = 24;

    private final @Nullable String grantedAs;

    /** The names when the listing began. A cookie is an index, which stays good while the guest removes entries. */
    private final List<Path> listing = new ArrayList<>();

    /** @param grantedAs the guest's name for a folder that the host granted, or null for one that the guest opened */
    OpenDirectory(Path path, @Nullable String grantedAs, long rights, long inheritedRights) throws IOException {
        super(path, rights & Rights.DIRECTORY, inheritedRights);
        this.grantedAs = grantedAs;
    }

    byte[] grantedName() throws IOException {
        if (grantedAs == null) {
            throw Errno.BADF.failure();
        }
        return grantedAs.getBytes(UTF_8);
    }

    Location find(String text, Location.LastLink lastLink) throws IOException {
        return Location.find(path(), text, lastLink);
    }

    /** Fills the buffer with entries, of which the last may be cut short, and returns the number of bytes. */
    int list(ByteBuffer out, long cookie) throws IOException {
        Path directory = path();
        if (cookie == 0 || listing.isEmpty()) {
            readNames(directory);
        }
        for (long index = cookie; index >= 0 && index < listing.size() && out.hasRemaining(); index++) {
            Path name = listing.get((int) index);
            // The parent may lie outside the grant, so both dot entries describe the directory itself.
            Stat stat = Location.statOrNull(index < 2 ? directory : directory.resolve(name));
            if (stat != null) {
                byte[] bytes = name.toString().getBytes(UTF_8);
                ByteBuffer entry =
                        ByteBuffer.allocate(ENTRY_HEADER_SIZE + bytes.length).order(ByteOrder.LITTLE_ENDIAN);
                entry.putLong(index + 1)
                        .putLong(stat.inode())
                        .putInt(bytes.length)
                        .putInt(stat.type())
                        .put(bytes);
                out.put(entry.slice(0, Math.min(entry.capacity(), out.remaining())));
            }
        }
        return out.position();
    }

    private void readNames(Path directory) throws IOException {
        listing.clear();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
            listing.add(directory.getFileSystem().getPath("."));
            listing.add(directory.getFileSystem().getPath(".."));
            for (Path entry : entries) {
                listing.add(entry.getFileName());
            }
        } catch (DirectoryIteratorException failure) {
            listing.clear();
            throw failure.getCause();
        }
    }

    @Override
    void sync(boolean withMetadata) throws IOException {
        Path directory = path();
        // Only POSIX systems can open a directory, and only they need to.
        if (Location.isNative(directory)
                && directory.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            try (FileChannel channel = FileChannel.open(directory)) {
                channel.force(withMetadata);
            }
        }
    }

    @Override
    void close() {
        listing.clear();
    }
}
