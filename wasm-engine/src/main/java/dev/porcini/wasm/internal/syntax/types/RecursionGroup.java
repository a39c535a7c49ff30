package dev.porcini.wasm.internal.syntax.types;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The types that are defined together, and the table that makes equivalent groups one. */
public final class RecursionGroup {
    /** Weak on both sides: a group lives only while a module, an object or another group uses it. */
    private static final Map<RecursionGroup, WeakReference<RecursionGroup>> CANONICAL = new WeakHashMap<>();

    /** Unknown to a module, which could otherwise choose its types to collide and make their lookup quadratic. */
    private static final long HASH_SEED = System.nanoTime() * 0x9E3779B97F4A7C15L;

    private static long nextId;

    /** The group's structure, with inner types by position and outer ones by identity. */
    private final long[] structure;

    private List<DefinedType> members = List.of();

    private RecursionGroup(long[] structure) {
        this.structure = structure;
    }

    /**
     * Returns the canonical types of a group that follows the types in {@code earlier}. The caller has checked that
     * every index is in range, that each type has at most one supertype, which precedes it, and that the clauses of
     * descriptors agree.
     */
    public static List<DefinedType> define(List<SubType> definitions, List<DefinedType> earlier) {
        RecursionGroup group = new RecursionGroup(new Encoder(earlier, false).encode(definitions));
        synchronized (CANONICAL) {
            WeakReference<RecursionGroup> entry = CANONICAL.get(group);
            RecursionGroup existing = entry == null ? null : entry.get();
            if (existing != null) {
                return existing.members;
            }
            group.createMembers(definitions, earlier);
            CANONICAL.put(group, new WeakReference<>(group));
            return group.members;
        }
    }

    int size() {
        return members.size();
    }

    private void createMembers(List<SubType> definitions, List<DefinedType> earlier) {
        List<DefinedType> created = new ArrayList<>(definitions.size());
        TypeScope scope = new TypeScope() {
            @Override
            public DefinedType type(int index) {
                return index < earlier.size() ? earlier.get(index) : created.get(index - earlier.size());
            }
        };
        Digest whole = Digest.of(new Encoder(earlier, true).encode(definitions));
        for (SubType definition : definitions) {
            Digest digest = Digest.of(new long[] {whole.high(), whole.low(), created.size()});
            DefinedType parent = definition.supertypes().isEmpty()
                    ? null
                    : (DefinedType) scope.close(definition.supertypes().getFirst());
            created.add(new DefinedType(
                    nextId++, this, digest, definition.isFinal(), kindOf(definition.composite()), parent));
        }
        for (int i = 0; i < created.size(); i++) {
            created.get(i).close(scope.close(definitions.get(i).composite()));
            TypeIndex descriptor = definitions.get(i).descriptor();
            if (descriptor != null) {
                created.get(i).setDescriptor(scope.type(descriptor.index()));
            }
        }
        members = List.copyOf(created);
    }

    private static AbstractHeapType kindOf(CompositeType composite) {
        if (composite instanceof FuncType) {
            return AbstractHeapType.FUNC;
        }
        return composite instanceof StructType ? AbstractHeapType.STRUCT : AbstractHeapType.ARRAY;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RecursionGroup group && Arrays.equals(structure, group.structure);
    }

    @Override
    public int hashCode() {
        // A wide multiplier, since groups differ by small numbers in many places.
        long hash = HASH_SEED;
        for (long word : structure) {
            hash = (hash + word) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return (int) hash;
    }

    /** Writes definitions as words, such that two groups are equivalent exactly when their words are equal. */
    private static final class Encoder {
        private static final int NUMBER = 0;
        private static final int PACKED = 1;
        private static final int ABSTRACT = 2;
        private static final int INNER = 3;
        private static final int OUTER = 4;
        private static final int EXACT = 5;

        private final List<DefinedType> earlier;

        /** Whether an outer type is written as its digest, and not as its number in this JVM. */
        private final boolean isPortable;

        private long[] words = new long[16];
        private int length;

        Encoder(List<DefinedType> earlier, boolean isPortable) {
            this.earlier = earlier;
            this.isPortable = isPortable;
        }

        long[] encode(List<SubType> definitions) {
            for (SubType definition : definitions) {
                add(definition.supertypes().size() * 2L + (definition.isFinal() ? 1 : 0));
                for (HeapType supertype : definition.supertypes()) {
                    add(word(supertype));
                }
                // The other clause follows from this one. It is negative, and so unlike the code of a kind.
                TypeIndex descriptor = definition.descriptor();
                if (descriptor != null) {
                    add(~word(descriptor));
                }
                add(kindOf(definition.composite()).code());
                if (definition.composite() instanceof FuncType function) {
                    addValues(function.params());
                    addValues(function.results());
                } else if (definition.composite() instanceof StructType struct) {
                    addFields(struct.fields());
                } else {
                    addFields(List.of(((ArrayType) definition.composite()).element()));
                }
            }
            return Arrays.copyOf(words, length);
        }

        private void addValues(List<ValType> types) {
            add(types.size());
            for (ValType type : types) {
                add(storageWord(type));
            }
        }

        private void addFields(List<FieldType> fields) {
            add(fields.size());
            for (FieldType field : fields) {
                add(storageWord(field.storage()) * 2 + (field.mutable() ? 1 : 0));
            }
        }

        private long storageWord(StorageType type) {
            if (type instanceof RefType reference) {
                return word(reference.heapType()) * 2 + (reference.nullable() ? 1 : 0);
            }
            return 2
                    * (type instanceof NumType number
                            ? tag(NUMBER, number.code())
                            : tag(PACKED, type == PackedType.I8 ? 8 : 16));
        }

        private long word(HeapType type) {
            if (type instanceof AbstractHeapType abstractType) {
                return tag(ABSTRACT, abstractType.code());
            }
            if (type instanceof TypeIndex(int index)) {
                return index < earlier.size() ? word(earlier.get(index)) : tag(INNER, index - earlier.size());
            }
            if (type instanceof ExactType exact) {
                return tag(EXACT, word(exact.type()));
            }
            DefinedType outer = (DefinedType) type;
            if (isPortable) {
                add(outer.rawDigest().high());
                add(outer.rawDigest().low());
            }
            return tag(OUTER, isPortable ? 0 : outer.id());
        }

        private static long tag(int kind, long value) {
            return value * 8 + kind;
        }

        private void add(long word) {
            if (length == words.length) {
                words = Arrays.copyOf(words, length * 2);
            }
            words[length++] = word;
        }
    }
}
