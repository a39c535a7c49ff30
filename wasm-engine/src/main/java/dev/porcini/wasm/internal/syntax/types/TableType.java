package dev.porcini.wasm.internal.syntax.types;

/** The type of a table. {@code address} is {@code i32} or {@code i64}. */
public record TableType(NumType address, SizeRange size, RefType element) implements ExternType {
    @Override
    public ExternKind kind() {
        return ExternKind.TABLE;
    }

    @Override
    public String toString() {
        return "(table " + (address == NumType.I64 ? "i64 " : "") + size + " " + element + ")";
    }
}
