/** Writes graphs as methods and classes, with ASM. */
@NullMarked
package dev.porcini.wasm.internal.compiler.emit;

import org.jspecify.annotations.NullMarked;
