/** The specification's types, their canonical forms, and how they match. */
@NullMarked
package dev.porcini.wasm.internal.syntax.types;

import org.jspecify.annotations.NullMarked;
