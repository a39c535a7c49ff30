/** The {@code WASI} class, which gives scripts the engine's WASI preview 1 in the shape that Node has. */
@NullMarked
package dev.porcini.js.internal.graal.wasi;

import org.jspecify.annotations.NullMarked;
