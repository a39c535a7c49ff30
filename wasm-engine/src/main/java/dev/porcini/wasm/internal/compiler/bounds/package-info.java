/**
 * Every decision about a bounds check. <strong>A mistake here lets a guest read and write the host's memory</strong>, since a
 * load or a store is a call of {@code Unsafe} on a machine address.
 *
 * <h2>What must hold</h2>
 *
 * <p>An access of {@code width} bytes at {@code address + offset} touches nothing unless {@code address + offset + width <=
 * size}, in unbounded arithmetic. Otherwise it traps, after the effects of all earlier instructions and before those of any
 * later one.
 *
 * <h2>Why it does</h2>
 *
 * <p>Only {@code MemoryBounds} makes a machine address, or for the commonest accesses has {@code ScalarAccess} write one. Both use the JDK's {@code checkIndex(i, n)}, which yields {@code i} if
 * {@code 0 <= i < n} and otherwise throws. The access is computed from that result, so no compiler can move it ahead of the
 * check. With {@code last = offset + width - 1}:
 *
 * <ul>
 *   <li>A 32-bit address has {@code checkIndex(address + last, size)}. Both terms are below 2<sup>33</sup>, so the sum is exact.
 *   <li>A 64-bit address has {@code checkIndex(address, size - last)}. An offset is cut to 2<sup>61</sup>, which no memory
 *       reaches, so the difference is exact. An address from 2<sup>63</sup> on is negative, and fails.
 * </ul>
 *
 * <p>{@code size} is a plain field, so a thread may see an old value. That is safe, because a memory reserves the addresses
 * for its maximum at once and never moves. Closing an instance sets the size to zero, but its addresses stay mapped for as long
 * as any code can reach them. Each way into Wasm turns the JDK's exception into a trap, with {@code Trap.translate}.
 *
 * <p>An array is a Java array, so the JVM checks it whatever {@code ArrayBounds} does, and that check only gives the right trap.
 * Instructions on ranges, tables and atomics run in the runtime, which cannot depend on the compiler. They all use {@code
 * runtime.trap.RangeChecks}, and none of their checks is ever left out.
 *
 * <h2>What may be left out, and when</h2>
 *
 * <ul>
 *   <li>The check of a constant address, where the access ends within the memory's declared minimum. Linking refuses a smaller
 *       memory.
 *   <li>The check of an address that is a local, or the low word of one, in the first memory, where every path to the access has
 *       already checked at least as far past that local and has not assigned it since. A memory never shrinks while it is open.
 *       {@code CheckedRanges} keeps these facts, and lowering tells it of each assignment, label, handler and loop. Lowering also
 *       runs effects in their order, so a check that it delays still comes before an access that relies on it.
 *   <li>The check of a scalar access with a 32-bit address in the first memory, where masks, shifts and narrow loads keep that
 *       address so low that the access ends within the declared minimum.
 *   <li>The check of such an access at {@code base + c}, where every path has found the bytes from {@code base + from} to {@code
 *       base + to} in bounds, and they include all of its own. No memory is larger than 2<sup>32</sup>, so addresses do not wrap
 *       round within those bytes. They may do so anywhere else: a check at {@code base + 4} says nothing of {@code base}.
 * </ul>
 *
 * <p>The last two are {@code CheckElimination}, a pass over the finished graph. It follows copies, and sees which variables a loop
 * assigns. A check is only ever removed, so every trap stays at its own instruction.
 *
 * <p>Each address is marked as checked or unchecked in the graph. In tests and fuzzing, {@code verify.BoundsRule} proves every
 * unchecked one again by other means.
 *
 * <p>HotSpot then removes and moves checks by its own reasoning, which is part of what we trust. Where that reasoning is known to
 * be wrong, {@code passes.C2Workarounds} hides the address from it.
 */
@NullMarked
package dev.porcini.wasm.internal.compiler.bounds;

import org.jspecify.annotations.NullMarked;
