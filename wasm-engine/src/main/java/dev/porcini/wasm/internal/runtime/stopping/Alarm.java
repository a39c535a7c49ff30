package dev.porcini.wasm.internal.runtime.stopping;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;
import java.util.concurrent.TimeUnit;

/**
 * A call site that nothing calls. Loops, and functions that make calls, start with {@code if (site.getTarget() != IDLE)
 * instance.poll()}. The JIT compilers fold a call site's target, and discard their code when it changes. So the test costs
 * nothing while the alarm is idle, and each change has its functions compiled again.
 */
final class Alarm {
    private static final MethodHandle ARMED = MethodHandles.constant(Object.class, "armed");

    /** A stop this soon after the last one belongs to the same run of stops. */
    private static final long QUIET_NANOSECONDS = TimeUnit.SECONDS.toNanos(10);

    private static final long LONGEST_HOLD_NANOSECONDS = TimeUnit.MINUTES.toNanos(1);

    final MutableCallSite site;
    private volatile boolean isForGood;

    // Only the watchdog uses these.
    private boolean isArmed;
    private long runStart;
    private long heldUntil = -QUIET_NANOSECONDS;

    Alarm(boolean isForGood) {
        this.isForGood = isForGood;
        site = new MutableCallSite(isForGood ? ARMED : Alarms.IDLE);
    }

    void armForGood() {
        if (!isForGood) {
            isForGood = true;
            setTarget(ARMED);
        }
    }

    /**
     * Arms it, and says whether it was idle. It is held for as long again as the present run of stops has lasted, so one stop
     * leaves nothing behind, and a stream of them does not keep the compiler busy.
     */
    boolean arm(long now) {
        if (isArmed || isForGood) {
            return false;
        }
        if (now - heldUntil >= QUIET_NANOSECONDS) {
            runStart = now;
        }
        heldUntil = now + Math.min(now - runStart, LONGEST_HOLD_NANOSECONDS);
        isArmed = true;
        setTarget(ARMED);
        return true;
    }

    /** Keeps it armed for a thread that has still not stopped. */
    void holdUntil(long time) {
        heldUntil = Math.max(heldUntil, time);
    }

    /** Disarms it if its time is up, and says whether it needs no more attention. */
    boolean disarmIfDue(long now) {
        if (now < heldUntil) {
            return false;
        }
        isArmed = false;
        if (!isForGood) {
            setTarget(Alarms.IDLE);
        }
        // Another thread may have armed it for good meanwhile.
        if (isForGood) {
            setTarget(ARMED);
        }
        return true;
    }

    private void setTarget(MethodHandle target) {
        site.setTarget(target);
        MutableCallSite.syncAll(new MutableCallSite[] {site});
    }
}
