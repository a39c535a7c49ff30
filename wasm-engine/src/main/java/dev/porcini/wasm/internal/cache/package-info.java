/**
 * The cache folder, which keeps the classes that a run has generated for the next. Its files are Java code that this JVM
 * will define, so nobody but the user may be able to write them. Any of them can be thrown away.
 */
@NullMarked
package dev.porcini.wasm.internal.cache;

import org.jspecify.annotations.NullMarked;
