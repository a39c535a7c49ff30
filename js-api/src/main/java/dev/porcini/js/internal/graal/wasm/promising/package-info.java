/** JavaScript Promise Integration: {@code WebAssembly.promising} and {@code WebAssembly.Suspending}. */
@NullMarked
package dev.porcini.js.internal.graal.wasm.promising;

import org.jspecify.annotations.NullMarked;
