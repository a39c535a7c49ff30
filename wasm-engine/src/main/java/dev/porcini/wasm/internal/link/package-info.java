/** The way from bytes to running instances: the engine, compiled modules and instantiation. */
@NullMarked
package dev.porcini.wasm.internal.link;

import org.jspecify.annotations.NullMarked;
