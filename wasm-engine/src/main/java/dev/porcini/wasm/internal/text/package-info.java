/**
 * The text format, read. {@link dev.porcini.wasm.internal.text.TextModule} turns text straight into a binary, with no
 * tree in between, and leaves every rule of validity to the validator.
 */
@NullMarked
package dev.porcini.wasm.internal.text;

import org.jspecify.annotations.NullMarked;
