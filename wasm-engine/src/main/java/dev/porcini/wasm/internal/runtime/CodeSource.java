package dev.porcini.wasm.internal.runtime;

/** Compiles functions when they are first called. */
public interface CodeSource {
    Code codeOf(WasmFunction function);
}
