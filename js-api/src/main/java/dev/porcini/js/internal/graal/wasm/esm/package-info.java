/** The ES module integration: a {@code .wasm} file in a graph of modules. */
@NullMarked
package dev.porcini.js.internal.graal.wasm.esm;

import org.jspecify.annotations.NullMarked;
