/** Traps, the other ways in which instantiating or running a module fails, and the range checks that raise them. */
@NullMarked
package dev.porcini.wasm.internal.runtime.trap;

import org.jspecify.annotations.NullMarked;
