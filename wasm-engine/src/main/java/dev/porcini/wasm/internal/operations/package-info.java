/**
 * The meaning of each plain numeric and vector instruction, as static methods that generated code calls.
 *
 * <p>The compiler finds them by name: {@code i32.div_s} is {@code I32Ops.divS}. A {@code v128} is two {@code long}s, low
 * then high. Where each half of the result depends only on that half of the operands, one method takes halves and is
 * called twice. Otherwise {@code nameLow} and {@code nameHigh} each take all the operands whole, as they do for an
 * instruction with two results. A lane instruction gets the half that holds the lane, and the lane's index within it.
 *
 * <p>The methods stay small and free of loops, since HotSpot inlines a limited amount of bytecode into one method.
 * Arithmetic replaces a NaN by a canonical one, because {@link Math} and the JIT's identities such as {@code x * 1} hand
 * a signalling NaN back unchanged.
 */
@NullMarked
package dev.porcini.wasm.internal.operations;

import org.jspecify.annotations.NullMarked;
