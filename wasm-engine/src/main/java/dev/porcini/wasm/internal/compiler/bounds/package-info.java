/** Every decision about a bounds check. */
@NullMarked
package dev.porcini.wasm.internal.compiler.bounds;

import org.jspecify.annotations.NullMarked;
