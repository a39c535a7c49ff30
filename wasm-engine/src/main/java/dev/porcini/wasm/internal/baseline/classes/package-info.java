/** The generated classes that functions' code relies on: instances, signatures and structs, and their class loaders. */
@NullMarked
package dev.porcini.wasm.internal.baseline.classes;

import org.jspecify.annotations.NullMarked;
