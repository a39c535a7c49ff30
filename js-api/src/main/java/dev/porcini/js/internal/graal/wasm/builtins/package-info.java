/** The imports that the compile options provide: the string builtins, string constants and {@code configureAll}. */
@NullMarked
package dev.porcini.js.internal.graal.wasm.builtins;

import org.jspecify.annotations.NullMarked;
