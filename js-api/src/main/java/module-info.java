/**
 * The {@code WebAssembly} API and a worker's globals for GraalJS. It uses packages that GraalJS does not export, and
 * {@link dev.porcini.js.Porcini#builder} names the flags that open them.
 */
module dev.porcini.js {
    requires transitive dev.porcini.wasm;
    requires transitive org.graalvm.polyglot;
    requires jdk.management;
    requires org.graalvm.collections;
    requires org.graalvm.js;
    requires org.graalvm.truffle;
    requires static org.jspecify;

    exports dev.porcini.js;
}
