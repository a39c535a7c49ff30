package dev.porcini.wasm.internal.binary;

import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.ModuleException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The names in a module's {@code name} section, for any thread. A subsection is indexed on first use, and a name is
 * decoded when it is asked for. A fault costs only the names after it in its subsection.
 */
public final class NameSection {
    public static final String NAME = "name";

    /** The names of a module that has no such section. */
    public static final NameSection EMPTY = new NameSection(new byte[0], 0, 0);

    /** What a subsection names. */
    public enum Space {
        MODULE(0, "module"),
        FUNCTION(1, "function"),
        LOCAL(2, "local"),
        LABEL(3, "label"),
        TYPE(4, "type"),
        TABLE(5, "table"),
        MEMORY(6, "memory"),
        GLOBAL(7, "global"),
        ELEMENT(8, "element segment"),
        DATA(9, "data segment"),
        FIELD(10, "field"),
        TAG(11, "tag");

        private final int id;
        private final String text;

        Space(int id, String text) {
            this.id = id;
            this.text = text;
        }

        public int id() {
            return id;
        }

        /** Whether indices count within an owner: a function's locals and labels, or a type's fields. */
        public boolean isNested() {
            return this == LOCAL || this == LABEL || this == FIELD;
        }

        @Override
        public String toString() {
            return text;
        }
    }

    private final byte[] bytes;
    private final int start;
    private final int end;
    private final Map<Space, Index> indexes = new EnumMap<>(Space.class);

    /** Reads the section whose contents, after its own name, are in a range of the module's bytes. */
    public NameSection(byte[] bytes, int start, int end) {
        this.bytes = bytes;
        this.start = start;
        this.end = end;
    }

    /** The names in the module's first name section. */
    public static NameSection of(DecodedModule module) {
        for (DecodedModule.Section section : module.sections()) {
            if (section.name().equals(NAME)) {
                return new NameSection(module.bytes(), section.contents(), section.end());
            }
        }
        return EMPTY;
    }

    public @Nullable String moduleName() {
        return name(Space.MODULE, 0);
    }

    public @Nullable String name(Space space, int index) {
        return name(space, 0, index);
    }

    /** The name of a local or a label of the function {@code owner}, or of a field of the type {@code owner}. */
    public @Nullable String name(Space space, int owner, int index) {
        int offset = index(space).find(key(owner, index));
        return offset < 0 ? null : new ByteReader(bytes, offset, Features.ALL).name();
    }

    /** Enough of a name for a {@link QuotedName}, however long the whole is. A trace asks for each of its frames. */
    public @Nullable String startOfName(Space space, int index) {
        int offset = index(space).find(key(0, index));
        return offset < 0
                ? null
                : new ByteReader(bytes, offset, Features.ALL).startOfName(4 * (QuotedName.MOST_CHARACTERS + 1));
    }

    /** The indices that have names, in rising order. {@code owner} is 0 in a space that is not nested. */
    public int[] namedIndices(Space space, int owner) {
        return index(space).indicesOf(owner);
    }

    private static long key(int owner, int index) {
        return (long) owner << Integer.SIZE | Integer.toUnsignedLong(index);
    }

    private synchronized Index index(Space space) {
        Index index = indexes.get(space);
        if (index == null) {
            index = read(space);
            indexes.put(space, index);
        }
        return index;
    }

    private Index read(Space space) {
        Index index = new Index();
        ByteReader in = new ByteReader(bytes, start, Features.ALL);
        try {
            while (in.position() < end) {
                int id = in.u8();
                int size = in.length();
                if (id == space.id()) {
                    readSubsection(in, space, Math.min(end, in.position() + size), index);
                    break;
                }
                in.skip(size);
            }
        } catch (ModuleException fault) {
            // The names before it stay. Warning about it is the checker's job.
        }
        return index;
    }

    private static void readSubsection(ByteReader in, Space space, int limit, Index index) {
        if (space == Space.MODULE) {
            index.add(0, in, limit);
            return;
        }
        for (int owners = space.isNested() ? in.length() : 1; owners > 0 && in.position() < limit; owners--) {
            int owner = space.isNested() ? in.u32() : 0;
            for (int names = in.length(); names > 0 && in.position() < limit; names--) {
                index.add(key(owner, in.u32()), in, limit);
            }
        }
    }

    /** Where the names of one subsection are, by rising key. */
    private static final class Index {
        private long[] keys = new long[8];
        private int[] offsets = new int[8];
        private int size;

        /** Moves past a name, and keeps it unless it is out of order or out of the subsection. */
        void add(long key, ByteReader in, int limit) {
            int offset = in.position();
            in.skipName();
            if (in.position() > limit || (size > 0 && key <= keys[size - 1])) {
                return;
            }
            if (size == keys.length) {
                keys = Arrays.copyOf(keys, 2 * size);
                offsets = Arrays.copyOf(offsets, 2 * size);
            }
            keys[size] = key;
            offsets[size++] = offset;
        }

        int find(long key) {
            int found = Arrays.binarySearch(keys, 0, size, key);
            return found < 0 ? -1 : offsets[found];
        }

        int[] indicesOf(int owner) {
            int from = firstFrom(key(owner, 0));
            int[] indices = new int[firstFrom(key(owner, Integer.MIN_VALUE)) - from];
            for (int i = 0; i < indices.length; i++) {
                indices[i] = (int) keys[from + i];
            }
            return indices;
        }

        private int firstFrom(long key) {
            int found = Arrays.binarySearch(keys, 0, size, key);
            return found < 0 ? -found - 1 : found;
        }
    }
}
