/** The way between the public API's objects and the engine's, for the project's other modules. */
@NullMarked
package dev.porcini.wasm.internal.bridge;

import org.jspecify.annotations.NullMarked;
