/**
 * The {@code WebAssembly} namespace. Its bindings, dictionaries and enumerations are generated into this package from
 * the IDL in {@code webidl}; the classes written here hold the specification's algorithms.
 */
@NullMarked
package dev.porcini.js.internal.graal.wasm;

import org.jspecify.annotations.NullMarked;
