/** {@code WebAssembly.Memory} and its buffers, with the methods of GraalJS's buffers that must know of them. */
@NullMarked
package dev.porcini.js.internal.graal.wasm.memory;

import org.jspecify.annotations.NullMarked;
