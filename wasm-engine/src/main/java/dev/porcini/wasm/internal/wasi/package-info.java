/**
 * WASI preview 1 on {@code java.nio.file}. {@link dev.porcini.wasm.internal.wasi.Wasi} is the way in. A guest reaches
 * files only through {@code Location}, which walks each path itself and so keeps it inside the folders that were granted.
 */
@NullMarked
package dev.porcini.wasm.internal.wasi;

import org.jspecify.annotations.NullMarked;
