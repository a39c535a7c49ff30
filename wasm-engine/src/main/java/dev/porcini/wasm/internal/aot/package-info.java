/** Jars that hold a module with its generated classes and this engine. docs/ahead-of-time.md gives their format. */
@NullMarked
package dev.porcini.wasm.internal.aot;

import org.jspecify.annotations.NullMarked;
