/**
 * Custom sections: a small checker for each kind, which can warn and cannot fail the module, and the hints that the
 * compilers read.
 */
@NullMarked
package dev.porcini.wasm.internal.custom;

import org.jspecify.annotations.NullMarked;
