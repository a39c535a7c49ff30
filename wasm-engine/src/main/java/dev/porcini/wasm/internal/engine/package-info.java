/** The way from bytes to running instances: settings, compiling a module, and instantiating it. */
@NullMarked
package dev.porcini.wasm.internal.engine;

import org.jspecify.annotations.NullMarked;
