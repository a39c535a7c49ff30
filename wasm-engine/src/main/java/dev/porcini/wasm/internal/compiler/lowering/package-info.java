/** Translates a valid function body to a graph, in one pass, with one class for each family of instructions. */
@NullMarked
package dev.porcini.wasm.internal.compiler.lowering;

import org.jspecify.annotations.NullMarked;
