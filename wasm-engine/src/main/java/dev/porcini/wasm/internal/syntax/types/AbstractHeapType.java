package dev.porcini.wasm.internal.syntax.types;

import dev.porcini.wasm.internal.syntax.Feature;

/** The heap types that need no definition. */
public enum AbstractHeapType implements HeapType {
    FUNC(0x70, "func", "funcref", Feature.REFERENCE_TYPES),
    NOFUNC(0x73, "nofunc", "nullfuncref", Feature.GC),
    EXTERN(0x6F, "extern", "externref", Feature.REFERENCE_TYPES),
    NOEXTERN(0x72, "noextern", "nullexternref", Feature.GC),
    ANY(0x6E, "any", "anyref", Feature.GC),
    EQ(0x6D, "eq", "eqref", Feature.GC),
    I31(0x6C, "i31", "i31ref", Feature.GC),
    STRUCT(0x6B, "struct", "structref", Feature.GC),
    ARRAY(0x6A, "array", "arrayref", Feature.GC),
    NONE(0x71, "none", "nullref", Feature.GC),
    EXN(0x69, "exn", "exnref", Feature.EXCEPTIONS),
    NOEXN(0x74, "noexn", "nullexnref", Feature.EXCEPTIONS);

    private final int code;
    private final String text;
    private final String shorthand;
    private final Feature feature;

    AbstractHeapType(int code, String text, String shorthand, Feature feature) {
        this.code = code;
        this.text = text;
        this.shorthand = shorthand;
        this.feature = feature;
    }

    /** The type's byte in the binary format. */
    public int code() {
        return code;
    }

    /** The name of the nullable reference to this type. */
    public String shorthand() {
        return shorthand;
    }

    public Feature feature() {
        return feature;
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
