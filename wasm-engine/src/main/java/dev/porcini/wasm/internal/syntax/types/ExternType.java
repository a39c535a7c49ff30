package dev.porcini.wasm.internal.syntax.types;

/** The type of an import or an export. {@code toString} gives its text form. */
public sealed interface ExternType permits FuncExternType, TableType, MemoryType, GlobalType, TagType {
    ExternKind kind();
}
