/**
 * A WebAssembly engine. The internal packages that {@code js-api} builds on are exported to it alone, and generated code
 * is given its access as it is loaded.
 */
@SuppressWarnings("module") // The module of js-api is compiled later.
module dev.porcini.wasm {
    requires jdk.management;
    requires jdk.unsupported;
    requires org.graalvm.polyglot;
    requires org.graalvm.truffle;
    requires org.objectweb.asm;
    requires static org.graalvm.truffle.runtime;
    requires static org.jspecify;

    exports dev.porcini.wasm;
    exports dev.porcini.wasm.internal.binary to
            dev.porcini.js;
    exports dev.porcini.wasm.internal.bridge to
            dev.porcini.js;
    exports dev.porcini.wasm.internal.custom to
            dev.porcini.js;
    exports dev.porcini.wasm.internal.debug to
            dev.porcini.js;
    exports dev.porcini.wasm.internal.engine to
            dev.porcini.js;
    exports dev.porcini.wasm.internal.optimizing to
            dev.porcini.js;
    exports dev.porcini.wasm.internal.runtime to
            dev.porcini.js;
    exports dev.porcini.wasm.internal.runtime.offheap to
            dev.porcini.js;
    exports dev.porcini.wasm.internal.runtime.stopping to
            dev.porcini.js;
    exports dev.porcini.wasm.internal.runtime.trap to
            dev.porcini.js;
    exports dev.porcini.wasm.internal.syntax to
            dev.porcini.js;
    exports dev.porcini.wasm.internal.syntax.types to
            dev.porcini.js;
    exports dev.porcini.wasm.internal.text to
            dev.porcini.js;
    exports dev.porcini.wasm.internal.validation to
            dev.porcini.js;
    exports dev.porcini.wasm.internal.wasi to
            dev.porcini.js;

    provides com.oracle.truffle.api.provider.TruffleLanguageProvider with
            dev.porcini.wasm.internal.language.WasmLanguageProvider;
}
