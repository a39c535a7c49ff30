/**
 * WASI preview 1. {@link dev.porcini.wasm.internal.wasi.Wasi} is the way in. A guest reaches files only through
 * {@code Location}, which walks each path itself, a name at a time, and so keeps it inside the folders that were granted.
 *
 * <p>The walk runs on a {@code HostDirectory}, of which there are two kinds. The {@code Linux} classes hold each directory by a
 * descriptor and make the kernel's calls relative to it. Nothing can then change between a check and a use, so they need no
 * lock. The {@code Nio} classes serve every other system and file system. The JDK knows a directory only by its path, so there a
 * {@code Claim} keeps other guests from changing the path during a call.
 */
@NullMarked
package dev.porcini.wasm.internal.wasi;

import org.jspecify.annotations.NullMarked;
