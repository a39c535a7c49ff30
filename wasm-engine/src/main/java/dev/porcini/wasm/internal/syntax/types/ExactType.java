package dev.porcini.wasm.internal.syntax.types;

/** A concrete type without its subtypes. {@code type} is a {@link TypeIndex} or, once closed, a {@link DefinedType}. */
public record ExactType(HeapType type) implements HeapType {
    /** The prefix of an exact heap type in the binary format. */
    public static final int CODE = 0x62;

    /** A heap type with its subtypes, whether or not it was exact. */
    public static HeapType widen(HeapType type) {
        return type instanceof ExactType exact ? exact.type : type;
    }

    @Override
    public String toString() {
        return "(exact " + type + ")";
    }
}
