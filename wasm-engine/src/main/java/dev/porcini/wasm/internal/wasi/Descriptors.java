package dev.porcini.wasm.internal.wasi;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The table from a guest's numbers to what it has open. */
final class Descriptors {
    /** Keeps one guest from using up the host's descriptors. */
    private static final int MAX_OPEN = 4096;

    private final List<@Nullable Descriptor> table = new ArrayList<>();

    /** The lowest free number, which {@link #put} then fills. */
    int free() throws IOException {
        int number = table.indexOf(null);
        Errno.MFILE.unless(number >= 0 || table.size() < MAX_OPEN);
        return number >= 0 ? number : table.size();
    }

    void put(int number, Descriptor descriptor) {
        if (number == table.size()) {
            table.add(descriptor);
        } else {
            table.set(number, descriptor);
        }
    }

    Descriptor get(int number, long rights) throws IOException {
        Descriptor descriptor = number >= 0 && number < table.size() ? table.get(number) : null;
        if (descriptor == null) {
            throw Errno.BADF.failure();
        }
        descriptor.require(rights);
        return descriptor;
    }

    OpenFile file(int number, long rights) throws IOException {
        Descriptor descriptor = get(number, Rights.NONE);
        if (!(descriptor instanceof OpenFile file)) {
            throw (descriptor instanceof OpenStream ? Errno.SPIPE : Errno.BADF).failure();
        }
        file.require(rights);
        return file;
    }

    OpenDirectory directory(int number, long rights) throws IOException {
        if (!(get(number, Rights.NONE) instanceof OpenDirectory directory)) {
            throw Errno.NOTDIR.failure();
        }
        directory.require(rights);
        return directory;
    }

    byte[] grantedName(int number) throws IOException {
        if (get(number, Rights.NONE) instanceof OpenDirectory directory) {
            return directory.grantedName();
        }
        throw Errno.BADF.failure();
    }

    void close(int number) throws IOException {
        Descriptor descriptor = get(number, Rights.NONE);
        table.set(number, null);
        descriptor.close();
    }

    void renumber(int from, int to) throws IOException {
        Descriptor moved = get(from, Rights.NONE);
        Descriptor replaced = get(to, Rights.NONE);
        if (from != to) {
            table.set(from, null);
            table.set(to, moved);
            replaced.close();
        }
    }

    List<HostNode> hostNodes() {
        List<HostNode> nodes = new ArrayList<>();
        for (Descriptor descriptor : table) {
            HostNode node = descriptor == null ? null : descriptor.host();
            if (node != null) {
                nodes.add(node);
            }
        }
        return nodes;
    }

    /** Closes everything, even after a failure, which it then throws. */
    void closeAll() throws IOException {
        IOException first = null;
        for (Descriptor descriptor : table) {
            try {
                if (descriptor != null) {
                    descriptor.close();
                }
            } catch (IOException failure) {
                first = first == null ? failure : first;
            }
        }
        table.clear();
        if (first != null) {
            throw first;
        }
    }
}
