package dev.porcini.wasm.internal.syntax.types;

/** The type of a tag: a function type whose parameters are the exception's payload. */
public record TagType(DefinedType type) implements ExternType {
    @Override
    public ExternKind kind() {
        return ExternKind.TAG;
    }

    @Override
    public String toString() {
        return "(tag" + type.asFunc().toString().substring("(func".length());
    }
}
