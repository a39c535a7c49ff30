/**
 * {@code v128} in vector registers, through the intrinsics that the JDK's Vector API is made of.
 *
 * <p>The API itself would not do. Its incubator module prints a warning and rules out the AOT cache's linked classes, and
 * each operation is dozens of methods deep, so HotSpot runs out of inlining budget in a real function. Here each Wasm
 * instruction is one generated method that calls {@code VectorSupport} directly, with boxes and fallbacks of our own.
 *
 * <p>Between instructions a vector is a {@link dev.porcini.wasm.internal.compiler.simd.Payloads.Bytes}. C2 removes a box
 * that an intrinsic made and only intrinsics use, but not one that may have come from anywhere else. So no box is ever
 * stored, passed to a function or used as a constant: parameters, globals and fields stay two {@code long}s.
 */
@NullMarked
package dev.porcini.wasm.internal.compiler.simd;

import org.jspecify.annotations.NullMarked;
