package dev.porcini.wasm.internal.syntax.types;

/** The specification's subtyping, over closed types. */
public final class Matching {
    private Matching() {}

    public static boolean matches(StorageType actual, StorageType expected) {
        if (actual instanceof RefType given && expected instanceof RefType wanted) {
            return (wanted.nullable() || !given.nullable()) && heapMatches(given.heapType(), wanted.heapType());
        }
        return actual instanceof Enum<?> && actual.equals(expected);
    }

    /** Whether each type matches the other, as the contents of anything mutable must. */
    public static boolean equivalent(StorageType first, StorageType second) {
        return matches(first, second) && matches(second, first);
    }

    public static boolean heapMatches(HeapType actual, HeapType expected) {
        if (actual instanceof ExactType given) {
            return expected instanceof ExactType wanted
                    ? given.type().equals(wanted.type())
                    : heapMatches(given.type(), expected);
        }
        if (expected instanceof ExactType wanted) {
            return actual instanceof AbstractHeapType && heapMatches(actual, wanted.type());
        }
        if (expected instanceof DefinedType wanted) {
            return actual instanceof DefinedType given
                    ? given.isSubtypeOf(wanted)
                    : ((AbstractHeapType) actual).isBottom() && top(actual) == top(wanted);
        }
        AbstractHeapType given = abstractOf(actual);
        AbstractHeapType wanted = (AbstractHeapType) expected;
        if (given.top() != wanted.top()) {
            return false;
        }
        return given == wanted
                || given.isBottom()
                || wanted == wanted.top()
                || (wanted == AbstractHeapType.EQ && given != AbstractHeapType.ANY);
    }

    /** The greatest type of a closed type's hierarchy. */
    public static AbstractHeapType top(HeapType type) {
        return abstractOf(type).top();
    }

    private static AbstractHeapType abstractOf(HeapType type) {
        return type instanceof AbstractHeapType kind ? kind : ((DefinedType) ExactType.widen(type)).kind();
    }

    /** Whether something of type {@code actual} can be imported as {@code expected}. */
    public static boolean importMatches(ExternType actual, ExternType expected) {
        if (actual instanceof FuncExternType given && expected instanceof FuncExternType wanted) {
            return wanted.isExact()
                    ? given.type() == wanted.type()
                    : given.type().isSubtypeOf(wanted.type());
        }
        if (actual instanceof TableType given && expected instanceof TableType wanted) {
            return given.address() == wanted.address()
                    && given.size().matches(wanted.size())
                    && equivalent(given.element(), wanted.element());
        }
        if (actual instanceof MemoryType given && expected instanceof MemoryType wanted) {
            return given.address() == wanted.address()
                    && given.size().matches(wanted.size())
                    && given.shared() == wanted.shared()
                    && given.pageSizeLog2() == wanted.pageSizeLog2();
        }
        if (actual instanceof GlobalType given && expected instanceof GlobalType wanted) {
            return given.mutable() == wanted.mutable()
                    && (given.mutable()
                            ? equivalent(given.value(), wanted.value())
                            : matches(given.value(), wanted.value()));
        }
        return actual instanceof TagType given && expected instanceof TagType wanted && given.type() == wanted.type();
    }
}
