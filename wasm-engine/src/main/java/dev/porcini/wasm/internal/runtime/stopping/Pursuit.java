package dev.porcini.wasm.internal.runtime.stopping;

import java.util.List;

/**
 * The watchdog's efforts to stop one thread. Arming an alarm discards compiled code that other instances use too. So it
 * starts with the innermost function, and arms twice as many each time that the thread is still running.
 */
final class Pursuit {
    private static final int MAX_DOUBLINGS = 10;

    private final GuestThread guest;
    private int samplesInWasm;
    private long interval = Watchdog.SHORTEST_PAUSE;

    /** When to look at the thread's stack next. Where its code polls already, it has stopped by the first time. */
    private long nextSample;

    Pursuit(GuestThread guest, long now) {
        this.guest = guest;
        nextSample = now + interval;
    }

    long nextSample() {
        return nextSample;
    }

    /**
     * Takes the next step if it is due, and says whether the thread must still stop.
     *
     * @param armed gets the alarms that this arms
     */
    boolean proceed(long now, List<Alarm> armed) {
        Thread thread = guest.thread();
        ThreadDeadline passed = guest.passedDeadline();
        if (thread == null || (passed == null && !thread.isInterrupted())) {
            guest.isPursued = false;
            return false;
        }
        // The reason may be a new one, for which the thread has renewed its permit since the last round.
        guest.revokePermit();
        if (now >= nextSample) {
            boolean isInWasm = armInnermost(thread.getStackTrace(), armed);
            // An import may have cleared the flag, and the guest must not block again.
            if (isInWasm && passed != null && !thread.isInterrupted()) {
                passed.send();
            }
            samplesInWasm = isInWasm ? Math.min(samplesInWasm + 1, MAX_DOUBLINGS) : 0;
            interval = Math.min(2 * interval, Watchdog.LONGEST_PAUSE);
            nextSample = Watchdog.now() + interval;
        }
        return true;
    }

    private boolean armInnermost(StackTraceElement[] stack, List<Alarm> armed) {
        long now = Watchdog.now();
        boolean isInWasm = false;
        int allowed = 1 << samplesInWasm;
        for (int i = 0; i < stack.length && allowed > 0; i++) {
            Alarm alarm = Alarms.of(stack[i]);
            if (alarm != null) {
                isInWasm = true;
                if (alarm.arm(now)) {
                    armed.add(alarm);
                    allowed--;
                }
                alarm.holdUntil(now + 2 * Watchdog.LONGEST_PAUSE);
            }
        }
        return isInWasm;
    }
}
