/** The shell's way to what the public API does not offer. */
@NullMarked
package dev.porcini.js.internal.bridge;

import org.jspecify.annotations.NullMarked;
