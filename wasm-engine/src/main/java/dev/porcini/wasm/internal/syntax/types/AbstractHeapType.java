package dev.porcini.wasm.internal.syntax.types;

/** The heap types that need no definition. */
public enum AbstractHeapType implements HeapType {
    FUNC(0x70, "func", "funcref"),
    NOFUNC(0x73, "nofunc", "nullfuncref"),
    EXTERN(0x6F, "extern", "externref"),
    NOEXTERN(0x72, "noextern", "nullexternref"),
    ANY(0x6E, "any", "anyref"),
    EQ(0x6D, "eq", "eqref"),
    I31(0x6C, "i31", "i31ref"),
    STRUCT(0x6B, "struct", "structref"),
    ARRAY(0x6A, "array", "arrayref"),
    NONE(0x71, "none", "nullref"),
    EXN(0x69, "exn", "exnref"),
    NOEXN(0x74, "noexn", "nullexnref");

    private final int code;
    private final String text;
    private final String shorthand;

    AbstractHeapType(int code, String text, String shorthand) {
        this.code = code;
        this.text = text;
        this.shorthand = shorthand;
    }

    /** The type's byte in the binary format. */
    public int code() {
        return code;
    }

    /** The name of the nullable reference to this type. */
    public String shorthand() {
        return shorthand;
    }

    /** The greatest type of this type's hierarchy. */
    public AbstractHeapType top() {
        return switch (this) {
            case FUNC, NOFUNC -> FUNC;
            case EXTERN, NOEXTERN -> EXTERN;
            case ANY, EQ, I31, STRUCT, ARRAY, NONE -> ANY;
            case EXN, NOEXN -> EXN;
        };
    }

    /** Whether this is the least type of its hierarchy, which only null inhabits. */
    public boolean isBottom() {
        return this == NOFUNC || this == NOEXTERN || this == NONE || this == NOEXN;
    }

    @Override
    public String toString() {
        return text;
    }
}
