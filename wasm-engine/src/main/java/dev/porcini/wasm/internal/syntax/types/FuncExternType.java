package dev.porcini.wasm.internal.syntax.types;

/**
 * The type of an imported or exported function.
 *
 * @param isExact whether this is an import that takes no function of a subtype
 */
public record FuncExternType(DefinedType type, boolean isExact) implements ExternType {
    /** Stands for the kind of an exact import in the binary format. */
    public static final int EXACT_CODE = 0x20;

    public FuncExternType(DefinedType type) {
        this(type, false);
    }

    @Override
    public ExternKind kind() {
        return ExternKind.FUNCTION;
    }

    @Override
    public String toString() {
        String text = type.asFunc().toString();
        return isExact ? "(func (exact" + text.substring("(func".length()) + ")" : text;
    }
}
