/** Everything that stops a guest. */
@NullMarked
package dev.porcini.wasm.internal.runtime.stopping;

import org.jspecify.annotations.NullMarked;
