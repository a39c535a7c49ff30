/**
 * Everything that stops a guest: fuel, the budget for allocation, interrupts and deadlines.
 *
 * <h2>What must hold</h2>
 *
 * <p>A guest whose budget is spent, or whose thread is interrupted, soon ends with a trap, whether it loops, recurses or waits.
 * Wasm cannot catch a trap. A stop happens between two instructions, so the instance stays usable.
 *
 * <h2>Why it does</h2>
 *
 * <p>Code can only run for long by going round a cycle, and each cycle passes the start of a loop or of a function. The compiler's
 * {@code lowering.StopChecks} puts the checks there, as the module's {@code Instrumentation} asks. It does so before a function is
 * split or inlined, so every tier makes the same ones.
 *
 * <ul>
 *   <li>Fuel is a counter in a {@code Meter}, which each call and each round of a loop lowers. Allocation is charged to the same
 *       meter before the object is made.
 *   <li>The signal for an interrupt is the thread's own flag. Reading it costs time, so code first tests its module's alarm,
 *       which the JIT compilers fold away until it is armed. {@code Interrupts} has the alarm, and the {@code Watchdog} arms it
 *       when it finds an interrupted thread inside the module.
 *   <li>A deadline is a {@code TimedInterrupt}. Truffle interrupts the threads of a context that is cancelled, so that takes the
 *       same way.
 *   <li>A guest that waits on an atomic or in WASI blocks in a call that an interrupt ends, and then traps.
 * </ul>
 *
 * <h2>What may be left out, and when</h2>
 *
 * <ul>
 *   <li>Fuel and allocation are counted only in modules whose engine has such a budget.
 *   <li>A function that makes no calls does not test the alarm at its start. Without its loops it ends soon by itself.
 *   <li>A branch may go straight to a case of a loop's {@code br_table}, past the loop's start, only where no fuel is counted. If
 *       it jumps backwards it tests the alarm itself.
 *   <li>One instruction on a range, such as {@code memory.fill}, and a call of the host, are not stopped while they run.
 * </ul>
 */
@NullMarked
package dev.porcini.wasm.internal.runtime.stopping;

import org.jspecify.annotations.NullMarked;
