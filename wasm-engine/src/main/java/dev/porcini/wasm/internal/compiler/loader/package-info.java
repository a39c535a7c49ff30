/** The class loaders of generated code, the names of its classes, and the code that was stored ahead of time. */
@NullMarked
package dev.porcini.wasm.internal.compiler.loader;

import org.jspecify.annotations.NullMarked;
