package dev.porcini.wasm.internal.wasi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.wasm.internal.wasi.HostDirectory.Entry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open directory, which is all that a guest can reach through it. */
final class OpenDirectory extends Descriptor {
    private static final int ENTRY_HEADER_SIZE = 24;

    private final HostDirectory host;
    private final @Nullable String grantedAs;

    /** The entries when the listing began. A cookie is an index, which stays good while the guest removes entries. */
    private final List<Entry> listing = new ArrayList<>();

    /** @param grantedAs the guest's name for a folder that the host granted, or null for one that the guest opened */
    OpenDirectory(HostDirectory host, @Nullable String grantedAs, long rights, long inheritedRights) {
        super(Stat.DIRECTORY, rights & Rights.DIRECTORY, inheritedRights);
        this.host = host;
        this.grantedAs = grantedAs;
    }

    @Override
    HostDirectory host() {
        return host;
    }

    byte[] grantedName() throws IOException {
        if (grantedAs == null) {
            throw Errno.BADF.failure();
        }
        return grantedAs.getBytes(UTF_8);
    }

    /** Fills the buffer with entries, of which the last may be cut short, and returns the number of bytes. */
    int list(ByteBuffer out, long cookie) throws IOException {
        if (cookie == 0 || listing.isEmpty()) {
            readEntries();
        }
        for (long index = cookie; index >= 0 && index < listing.size() && out.hasRemaining(); index++) {
            Entry entry = listing.get((int) index);
            byte[] name = entry.name().getBytes(UTF_8);
            ByteBuffer bytes =
                    ByteBuffer.allocate(ENTRY_HEADER_SIZE + name.length).order(ByteOrder.LITTLE_ENDIAN);
            bytes.putLong(index + 1).putLong(entry.inode()).putInt(name.length);
            bytes.putInt(Stat.forGuest(entry.type())).put(name);
            out.put(bytes.slice(0, Math.min(bytes.capacity(), out.remaining())));
        }
        return out.position();
    }

    private void readEntries() throws IOException {
        listing.clear();
        List<Entry> entries = host.list();
        // The parent may lie outside the grant, so both dot entries describe the directory itself.
        long inode = host.stat().inode();
        listing.add(new Entry(".", inode, Stat.DIRECTORY));
        listing.add(new Entry("..", inode, Stat.DIRECTORY));
        listing.addAll(entries);
    }
}
