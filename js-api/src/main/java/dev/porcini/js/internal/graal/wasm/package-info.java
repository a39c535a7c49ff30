/**
 * The {@code WebAssembly} namespace: the global, its operations, and the bindings that are generated from the IDL in
 * {@code webidl}. The sub-packages hold the specification's algorithms. Each uses only those before it: {@code types},
 * {@code builtins}, {@code boundary}, {@code memory}, {@code promising}, {@code linking}, {@code esm}.
 */
@NullMarked
package dev.porcini.js.internal.graal.wasm;

import org.jspecify.annotations.NullMarked;
