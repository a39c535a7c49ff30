package dev.porcini.wasm.internal.compiler.ir;

import dev.porcini.wasm.internal.syntax.V128;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.List;

/** The JVM's kinds of value. A {@code v128} is two {@link #LONG}s, low first, or within one function a {@link #VECTOR}. */
public enum Kind {
    INT("I", 0, 1),
    LONG("J", 1, 2),
    FLOAT("F", 2, 1),
    DOUBLE("D", 3, 2),
    REFERENCE("Ljava/lang/Object;", 4, 1),
    VECTOR(Kind.VECTOR_DESCRIPTOR, 4, 1),
    VOID("V", 5, 0);

    public static final String VECTOR_DESCRIPTOR = "Ldev/porcini/wasm/internal/compiler/simd/Payloads$Bytes;";

    private final String descriptor;
    private final int opcodeOffset;
    private final int slots;

    Kind(String descriptor, int opcodeOffset, int slots) {
        this.descriptor = descriptor;
        this.opcodeOffset = opcodeOffset;
        this.slots = slots;
    }

    /** The kind of a value, or of each half of a vector. */
    public static Kind of(ValType type) {
        if (!(type instanceof NumType number)) {
            return REFERENCE;
        }
        return switch (number) {
            case I32 -> INT;
            case I64, V128 -> LONG;
            case F32 -> FLOAT;
            case F64 -> DOUBLE;
        };
    }

    /** The kind of the descriptor that takes up a string from some position on. */
    public static Kind of(String descriptor, int start) {
        return switch (descriptor.charAt(start)) {
            case 'J' -> LONG;
            case 'F' -> FLOAT;
            case 'D' -> DOUBLE;
            case 'L', '[' -> descriptor.startsWith(VECTOR_DESCRIPTOR, start) ? VECTOR : REFERENCE;
            case 'V' -> VOID;
            default -> INT;
        };
    }

    /** How many JVM values stand for one of this type. */
    public static int parts(ValType type) {
        return type == NumType.V128 ? 2 : 1;
    }

    public static int parts(List<ValType> types) {
        int parts = 0;
        for (int i = 0; i < types.size(); i++) {
            parts += parts(types.get(i));
        }
        return parts;
    }

    public String descriptor() {
        return descriptor;
    }

    /** This kind's member of a family of instructions such as {@code iload}, {@code lload} and so on. */
    public int adapt(int intOpcode) {
        return intOpcode + opcodeOffset;
    }

    public int slots() {
        return slots;
    }
}
