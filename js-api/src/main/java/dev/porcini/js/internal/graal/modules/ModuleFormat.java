package dev.porcini.js.internal.graal.modules;

/** What a file's extension, or its package's {@code type}, says that it is. */
enum ModuleFormat {
    ES_MODULE,
    COMMON_JS,
    /** JavaScript whose syntax must tell. Bundlers ask it even where a package's {@code type} is {@code commonjs}. */
    UNDECLARED,
    JSON,
    WASM;

    boolean mayBeCommonJs() {
        return this == COMMON_JS || this == UNDECLARED;
    }
}
