package dev.porcini.wasm.internal.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * One module's file in the cache. It has its own key, the bodies' traits, groups of named files in the order of their first
 * use, and a CRC-32C of all that. Every run of bytes and every list starts with its length. Only the build that wrote an entry
 * has its key, so the format needs no version.
 */
final class CacheEntry {
    /** Files that only fit each other, so that all come from one compilation. The first names the group. */
    record Group(List<Part> parts) {
        String name() {
            return parts.getFirst().name();
        }
    }

    record Part(String name, ByteBuffer contents) {}

    private final BitSet traits;
    private final List<Group> groups = new ArrayList<>();
    private final Map<String, ByteBuffer> files = new HashMap<>();

    private CacheEntry(ByteBuffer in) {
        traits = BitSet.valueOf(take(in));
        while (in.hasRemaining()) {
            List<Part> parts = new ArrayList<>();
            for (int count = in.getInt(); count > 0; count--) {
                Part part = new Part(new String(copyOf(take(in)), UTF_8), take(in));
                parts.add(part);
                files.put(part.name(), part.contents());
            }
            groups.add(new Group(parts));
        }
    }

    /** Returns null if the file is damaged, or was written for another key. */
    static @Nullable CacheEntry parse(String key, byte[] file) {
        byte[] start = key.getBytes(UTF_8);
        int end = file.length - Integer.BYTES;
        boolean isWhole = end > start.length
                && Arrays.equals(file, 0, start.length, start, 0, start.length)
                && ByteBuffer.wrap(file).getInt(end) == checksumOf(file, end);
        return isWhole ? new CacheEntry(ByteBuffer.wrap(file, start.length, end - start.length)) : null;
    }

    /** A file with the groups of an earlier entry, and then those others that it lacks. */
    static byte[] merge(String key, BitSet traits, @Nullable CacheEntry earlier, List<Group> added) {
        Map<String, Group> all = new LinkedHashMap<>();
        for (List<Group> groups : List.of(earlier == null ? List.<Group>of() : earlier.groups, added)) {
            for (Group group : groups) {
                all.putIfAbsent(group.name(), group);
            }
        }
        byte[] traitBytes = traits.toByteArray();
        int size = key.length() + traitBytes.length + 2 * Integer.BYTES;
        for (Group group : all.values()) {
            size += Integer.BYTES;
            for (Part part : group.parts()) {
                size += part.name().getBytes(UTF_8).length + part.contents().remaining() + 2 * Integer.BYTES;
            }
        }
        ByteBuffer out = ByteBuffer.allocate(size).put(key.getBytes(UTF_8));
        put(out, ByteBuffer.wrap(traitBytes));
        for (Group group : all.values()) {
            out.putInt(group.parts().size());
            for (Part part : group.parts()) {
                put(out, ByteBuffer.wrap(part.name().getBytes(UTF_8)));
                put(out, part.contents().duplicate());
            }
        }
        return out.putInt(checksumOf(out.array(), out.position())).array();
    }

    BitSet traits() {
        return traits;
    }

    List<Group> groups() {
        return groups;
    }

    byte @Nullable [] read(String name) {
        ByteBuffer contents = files.get(name);
        return contents == null ? null : copyOf(contents);
    }

    private static ByteBuffer take(ByteBuffer in) {
        int length = in.getInt();
        ByteBuffer taken = in.slice(in.position(), length);
        in.position(in.position() + length);
        return taken;
    }

    private static void put(ByteBuffer out, ByteBuffer contents) {
        out.putInt(contents.remaining()).put(contents);
    }

    private static byte[] copyOf(ByteBuffer contents) {
        byte[] copy = new byte[contents.remaining()];
        contents.get(0, copy);
        return copy;
    }

    private static int checksumOf(byte[] bytes, int length) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, length);
        return (int) checksum.getValue();
    }
}
