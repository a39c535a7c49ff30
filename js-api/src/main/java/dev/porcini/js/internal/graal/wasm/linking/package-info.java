/** Compiling a module, reading its imports and instantiating it, with the globals and tables that it links to. */
@NullMarked
package dev.porcini.js.internal.graal.wasm.linking;

import org.jspecify.annotations.NullMarked;
