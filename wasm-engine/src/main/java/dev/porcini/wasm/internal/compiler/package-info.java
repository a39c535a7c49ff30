/** The compiler to JVM bytecode. This package decides what to compile, and when: each function, on its first call. */
@NullMarked
package dev.porcini.wasm.internal.compiler;

import org.jspecify.annotations.NullMarked;
