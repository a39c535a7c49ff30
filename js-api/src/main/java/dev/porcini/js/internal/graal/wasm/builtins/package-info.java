/** The imports that the compile options provide: the string builtins and string constants. */
@NullMarked
package dev.porcini.js.internal.graal.wasm.builtins;

import org.jspecify.annotations.NullMarked;
