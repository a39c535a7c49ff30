/**
 * The storage of linear memories: addresses, pages, and unchecked access to them.
 *
 * <p>A memory reserves the addresses for its maximum, so it never moves, and commits pages as it grows. Guard regions lie round
 * a 32-bit one. Code that is running holds bare addresses, and may skip a check that an earlier size has covered. So a
 * memory's pages stay accessible and its own until nothing can use them: until the collector has taken every view of it, or
 * until it is closed and its {@code Occupancy} is vacant.
 */
@NullMarked
package dev.porcini.wasm.internal.runtime.offheap;

import org.jspecify.annotations.NullMarked;
