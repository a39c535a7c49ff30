package dev.porcini.wasm.internal.printing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.wasm.internal.binary.NameSection;
import dev.porcini.wasm.internal.binary.NameSection.Space;
import dev.porcini.wasm.internal.text.Escapes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The identifiers of one index space: the name section's names, made unique where they are not. */
final class Identifiers {
    static final Identifiers NONE = new Identifiers(NameSection.EMPTY, Space.LOCAL, 0, 0);

    /** The indices that have names, in rising order, with each one's identifier and its annotation if it needs one. */
    private final int[] indices;

    private final byte[][] identifiers;
    private final @Nullable String[] annotations;

    /** Takes the names of the first {@code count} items. */
    Identifiers(NameSection section, Space space, int owner, long count) {
        int[] named = section.namedIndices(space, owner);
        int length = named.length;
        while (length > 0 && named[length - 1] >= count) {
            length--;
        }
        indices = Arrays.copyOf(named, length);
        identifiers = new byte[length][];
        annotations = new String[length];
        String[] names = new String[length];
        Map<String, Integer> firstUses = new HashMap<>();
        for (int i = 0; i < length; i++) {
            names[i] = Objects.requireNonNull(section.name(space, owner, indices[i]));
            firstUses.putIfAbsent(names[i], i);
        }
        for (int i = 0; i < length; i++) {
            String id = names[i];
            if (id.isEmpty() || !Objects.equals(firstUses.get(id), i)) {
                annotations[i] = nameAnnotation(id);
                do {
                    id += "#" + indices[i];
                } while (firstUses.putIfAbsent(id, i) != null);
            }
            identifiers[i] = Escapes.identifier(id).getBytes(UTF_8);
        }
    }

    static String nameAnnotation(String name) {
        return "(@name " + Escapes.quoted(name) + ")";
    }

    int size() {
        return indices.length;
    }

    boolean has(int index) {
        return position(index) >= 0;
    }

    /** Writes a space and what binds an item's identifier, if it has one. */
    void declare(int index, TextOutput out) {
        int position = position(index);
        if (position >= 0) {
            out.put(' ').put(identifiers[position]);
            String annotation = annotations[position];
            if (annotation != null) {
                out.put(' ').put(annotation);
            }
        }
    }

    /** Writes a space and the item's identifier, or else its index. */
    void refer(int index, TextOutput out) {
        int position = position(index);
        if (position >= 0) {
            out.put(' ').put(identifiers[position]);
        } else {
            out.put(' ').index(index);
        }
    }

    private int position(int index) {
        return index >= 0 && index < indices.length && indices[index] == index
                ? index
                : Arrays.binarySearch(indices, index);
    }
}
