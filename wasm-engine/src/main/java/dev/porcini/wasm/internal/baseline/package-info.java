/** The baseline tier, which compiles each function to JVM bytecode when it is first called. */
@NullMarked
package dev.porcini.wasm.internal.baseline;

import org.jspecify.annotations.NullMarked;
