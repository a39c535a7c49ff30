/**
 * Takes a function's vectors apart into scalars, for a JVM that has no vector registers to offer.
 *
 * <p>Two {@code long}s suit bytes, of which one operation handles eight. Wider lanes would pay for unpacking and packing at every
 * instruction. So a vector is described here by where each of its sixteen bytes comes from, and is put together only when an
 * instruction asks for a piece of it. A shuffle, a constant mask or a change of shape then often costs nothing, and a lane that
 * nobody asks for is never computed.
 *
 * <pre>
 * Regions        runs of blocks with no branch, and the webs of vectors that pass between them
 * VectorFlow     each region's statements as a list of FlowNodes
 * LayoutChoice   lanes or halves, for each node and web
 * Expansion      each node as Scalars, which ScalarAlgebra simplifies
 * RegionWriter   the Scalars that are needed, as statements again
 * </pre>
 *
 * <p>The choice of layouts affects only speed, since any piece of any vector can be asked for. A lane's arithmetic is Wasm's own
 * scalar instruction, and the passes run afterwards, so the workarounds for C2 and the verifier see all of it.
 */
@NullMarked
package dev.porcini.wasm.internal.compiler.lanes;

import org.jspecify.annotations.NullMarked;
