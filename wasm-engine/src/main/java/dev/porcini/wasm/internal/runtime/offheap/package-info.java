/** The storage of linear memories: mappings, reservations, and unchecked access to machine addresses. */
@NullMarked
package dev.porcini.wasm.internal.runtime.offheap;

import org.jspecify.annotations.NullMarked;
