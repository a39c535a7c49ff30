/**
 * Everything that stops a guest: fuel, the budget for allocation, interrupts and deadlines.
 *
 * <h2>What must hold</h2>
 *
 * <p>A guest whose budget is spent, or whose thread is interrupted or past a deadline, soon ends with a trap, whether it loops, recurses or waits.
 * Wasm cannot catch a trap. A stop happens between two instructions, so the instance stays usable. No guest can
 * delay another's stop, and a stop leaves the other instances of its module as fast as they were.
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
 *   <li>A thread must stop if its interrupt flag is set, or if one of its {@code ThreadDeadline}s has passed. Other code clears
 *       the flag, but only closing a deadline ends it. Truffle sets the flag for a context that is interrupted or cancelled.
 *   <li>Reading those costs time, so code has two tests in front. The first is its function's {@code Alarm}, which the JIT
 *       compilers fold away until it is armed. The second, {@code Guest.poll}, asks whether the thread still has its permit.
 *   <li>The {@code Watchdog} keeps the time, and looks for interrupted threads. It revokes such a thread's permit, and a {@code
 *       Pursuit} arms the alarms of the functions on its stack until it has stopped. The watchdog takes no lock that a guest
 *       can hold, and leaves each step that can block to {@code Messengers}.
 *   <li>A guest that waits, on an atomic, in WASI or in an import, blocks in a call that an interrupt ends. So a deadline also
 *       sets the flag, and sets it again for as long as Wasm is on the stack.
 *   <li>Arming takes effect at a safepoint. Where {@code CountedLoops} have none, the first deadline arms every alarm for good.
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
