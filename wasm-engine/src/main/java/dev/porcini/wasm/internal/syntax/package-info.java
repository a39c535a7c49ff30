/** The abstract syntax of WebAssembly: the instruction table, features and limits. */
@NullMarked
package dev.porcini.wasm.internal.syntax;

import org.jspecify.annotations.NullMarked;
