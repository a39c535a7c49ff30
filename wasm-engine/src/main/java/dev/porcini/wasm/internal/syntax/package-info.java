/** The abstract syntax of WebAssembly: types, the instruction table, modules, features and limits. */
@NullMarked
package dev.porcini.wasm.internal.syntax;

import org.jspecify.annotations.NullMarked;
