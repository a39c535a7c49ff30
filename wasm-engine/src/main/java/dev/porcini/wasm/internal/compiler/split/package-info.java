/**
 * Cuts a function that is too large for HotSpot to compile into pieces, each of which becomes a method.
 *
 * <p>The first piece, the root, is the function's own method. It allocates a frame object, and calls another piece when
 * control goes there. That piece runs until control leaves it, and returns the number of the block to continue at, which
 * the root dispatches on. So any set of blocks can be a piece, whatever the nesting was, and {@link
 * dev.porcini.wasm.internal.compiler.split.Partitioner} is free to choose for speed alone.
 *
 * <p>Variables stay in JVM locals within a piece. An assignment also writes to the frame if another piece may read the
 * value, and a read goes to the frame if the value may come from another piece. So crossing between pieces copies
 * nothing.
 */
@NullMarked
package dev.porcini.wasm.internal.compiler.split;

import org.jspecify.annotations.NullMarked;
