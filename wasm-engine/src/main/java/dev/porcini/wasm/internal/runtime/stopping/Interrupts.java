package dev.porcini.wasm.internal.runtime.stopping;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;
import java.lang.ref.WeakReference;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * How {@link Thread#interrupt} stops generated code, at no cost until it is used.
 *
 * <p>Each module has an alarm, a call site that nothing calls. Its loops, and its functions that make calls, start with
 * {@code if (alarm.getTarget() != IDLE) poll()}. The JIT compilers fold a call site's target and discard their code when it
 * changes, so the test vanishes until a watchdog finds an interrupted thread inside the module and arms the alarm. It
 * then stays armed, since each change has the whole module compiled again.
 */
public final class Interrupts {
    public static final MethodHandle IDLE = MethodHandles.constant(Object.class, "idle");

    private static final MethodHandle ARMED = MethodHandles.constant(Object.class, "armed");

    private static final Queue<WeakReference<Thread>> VIRTUAL_THREADS = new ConcurrentLinkedQueue<>();
    private static final ThreadLocal<Boolean> IS_LISTED = new ThreadLocal<>();

    private Interrupts() {}

    static MutableCallSite newAlarm() {
        return new MutableCallSite(IDLE);
    }

    /** Returns whether the alarm was idle. */
    static boolean arm(MutableCallSite alarm) {
        if (!alarm.getTarget().equals(IDLE)) {
            return false;
        }
        alarm.setTarget(ARMED);
        MutableCallSite.syncAll(new MutableCallSite[] {alarm});
        return true;
    }

    /** Traps if the thread is interrupted, which it then still is. */
    @TruffleBoundary
    public static void poll() {
        if (Thread.currentThread().isInterrupted()) {
            throw Trap.of(TrapKind.INTERRUPTED);
        }
    }

    /** Lets the watchdog find this thread. The JDK lists only platform threads. */
    public static void watchCurrentThread() {
        if (Thread.currentThread().isVirtual()) {
            listVirtualThread();
        }
    }

    /** The virtual threads that have run Wasm. The watchdog takes out those that have ended. */
    static Iterable<WeakReference<Thread>> virtualThreads() {
        return VIRTUAL_THREADS;
    }

    @TruffleBoundary
    private static void listVirtualThread() {
        if (IS_LISTED.get() == null) {
            VIRTUAL_THREADS.add(new WeakReference<>(Thread.currentThread()));
            IS_LISTED.set(true);
        }
    }
}
