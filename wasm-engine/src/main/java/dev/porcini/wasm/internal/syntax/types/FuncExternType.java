package dev.porcini.wasm.internal.syntax.types;

/** The type of an imported or exported function. */
public record FuncExternType(DefinedType type) implements ExternType {
    @Override
    public ExternKind kind() {
        return ExternKind.FUNCTION;
    }

    @Override
    public String toString() {
        return type.asFunc().toString();
    }
}
