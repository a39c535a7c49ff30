/** The passes over a function's graph between lowering and splitting, one a file. {@code Passes} has their order, and the one on checks is in {@code bounds}. */
@NullMarked
package dev.porcini.wasm.internal.compiler.passes;

import org.jspecify.annotations.NullMarked;
