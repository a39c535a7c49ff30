package dev.porcini.wasm.internal.validation;

import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.ExactType;
import dev.porcini.wasm.internal.syntax.types.HeapType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.TypeIndex;
import java.util.List;
import java.util.StringJoiner;

/**
 * Value types as the integers that the operand stack holds. A reference has its heap type's code above a bit for
 * nullability. The code of a concrete heap type is its index in the module above a bit for exactness, moved past the
 * abstract ones.
 */
@SuppressWarnings("EnumOrdinal") // The codes never leave this package.
final class TypeCodes {
    /** The type of an operand in unreachable code, which matches every other. */
    static final int BOTTOM = 0;

    static final int I32 = 1;
    static final int I64 = 2;
    static final int F32 = 3;
    static final int F64 = 4;
    static final int V128 = 5;

    /** The heap type of a reference in unreachable code. */
    static final int BOTTOM_HEAP = 3;

    static final int[] NONE = {};

    private static final NumType[] NUMBERS = NumType.values();
    private static final AbstractHeapType[] ABSTRACT_TYPES = AbstractHeapType.values();
    private static final int FIRST_ABSTRACT = BOTTOM_HEAP + 1;
    private static final int FIRST_CONCRETE = FIRST_ABSTRACT + ABSTRACT_TYPES.length;
    private static final int MOST_SHOWN = 12;

    private TypeCodes() {}

    static int of(NumType type) {
        return type.ordinal() + I32;
    }

    static int heap(AbstractHeapType type) {
        return FIRST_ABSTRACT + type.ordinal();
    }

    static int heap(int typeIndex) {
        return FIRST_CONCRETE + 2 * typeIndex;
    }

    static int heap(int typeIndex, boolean isExact) {
        return heap(typeIndex) + (isExact ? 1 : 0);
    }

    static boolean isConcrete(int heap) {
        return heap >= FIRST_CONCRETE;
    }

    static boolean isExact(int heap) {
        return isConcrete(heap) && ((heap - FIRST_CONCRETE) & 1) != 0;
    }

    /** The index of a concrete heap type. */
    static int indexOf(int heap) {
        return (heap - FIRST_CONCRETE) >> 1;
    }

    static int reference(boolean nullable, int heap) {
        return heap << 1 | (nullable ? 1 : 0);
    }

    static int nullable(AbstractHeapType type) {
        return reference(true, heap(type));
    }

    static int nonNull(int reference) {
        return reference & ~1;
    }

    static int heapOf(int reference) {
        return reference >> 1;
    }

    static boolean isReference(int type) {
        return type > V128;
    }

    static boolean isNullable(int reference) {
        return (reference & 1) != 0;
    }

    static boolean isDefaultable(int type) {
        return !isReference(type) || isNullable(type);
    }

    /** The heap type with a code other than {@link #BOTTOM_HEAP}, without its exactness. */
    static HeapType close(int heap, List<DefinedType> types) {
        return heap < FIRST_CONCRETE ? ABSTRACT_TYPES[heap - FIRST_ABSTRACT] : types.get(indexOf(heap));
    }

    /** A type as a part of a message. */
    static Object show(int type) {
        return new Shown(new int[] {type}, 0, 1, false);
    }

    static Object show(int[] types) {
        return show(types, 0, types.length);
    }

    /** A run of types as a part of a message. The array must not change afterwards. */
    static Object show(int[] types, int from, int to) {
        return new Shown(types, from, to, true);
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Shown(int[] types, int from, int to, boolean bracketed) {
        @Override
        public String toString() {
            StringJoiner text = bracketed ? new StringJoiner(" ", "[", "]") : new StringJoiner(" ");
            int first = Math.max(from, to - MOST_SHOWN);
            if (first > from) {
                text.add("(" + (first - from) + " more)");
            }
            for (int i = first; i < to; i++) {
                text.add(name(types[i]));
            }
            return text.toString();
        }
    }

    private static String name(int type) {
        if (!isReference(type)) {
            return type == BOTTOM ? "bot" : NUMBERS[type - I32].toString();
        }
        int heap = heapOf(type);
        if (heap == BOTTOM_HEAP) {
            return isNullable(type) ? "(ref null bot)" : "(ref bot)";
        }
        return new RefType(isNullable(type), named(heap)).toString();
    }

    /** The heap type with a code other than {@link #BOTTOM_HEAP}, as the module writes it. */
    static HeapType named(int heap) {
        if (!isConcrete(heap)) {
            return close(heap, List.of());
        }
        TypeIndex index = new TypeIndex(indexOf(heap));
        return isExact(heap) ? new ExactType(index) : index;
    }
}
