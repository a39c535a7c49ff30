/** The text format, written: a module as text that parses back to the same module, and as a listing with offsets. */
@NullMarked
package dev.porcini.wasm.internal.printing;

import org.jspecify.annotations.NullMarked;
