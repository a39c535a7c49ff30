package dev.porcini.wasm.internal.syntax.types;

/** The type of a global. */
public record GlobalType(ValType value, boolean mutable) implements ExternType {
    @Override
    public ExternKind kind() {
        return ExternKind.GLOBAL;
    }

    @Override
    public String toString() {
        return mutable ? "(global (mut " + value + "))" : "(global " + value + ")";
    }
}
