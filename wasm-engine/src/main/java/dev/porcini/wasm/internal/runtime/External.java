package dev.porcini.wasm.internal.runtime;

import dev.porcini.wasm.internal.syntax.types.ExternType;

/** What an instance imports or exports. */
public sealed interface External permits WasmFunction, Table, Memory, Global, Tag {
    /** The type that import matching sees, with the current size of a table or a memory as its minimum. */
    ExternType externType();
}
