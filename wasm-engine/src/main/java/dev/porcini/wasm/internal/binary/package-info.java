/** The binary format: the decoder of modules, and the one reader of instructions. */
@NullMarked
package dev.porcini.wasm.internal.binary;

import org.jspecify.annotations.NullMarked;
