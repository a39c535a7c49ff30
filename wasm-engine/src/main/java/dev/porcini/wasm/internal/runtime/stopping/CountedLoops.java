package dev.porcini.wasm.internal.runtime.stopping;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * With the Serial and Parallel collectors, C2 leaves the safepoints out of counted loops. Code in such a loop cannot be
 * discarded, so arming its alarm would come too late, and the whole JVM would wait for it at the next collection.
 */
final class CountedLoops {
    /** Finding out takes tens of milliseconds, which only programs that set a deadline need to spend. */
    private static final boolean HAVE_SAFEPOINTS = haveSafepoints();

    private CountedLoops() {}

    /** Where an alarm could come too late, arms them all for good. */
    static void makeStoppable() {
        if (!HAVE_SAFEPOINTS) {
            Alarms.armEverywhere();
        }
    }

    private static boolean haveSafepoints() {
        try {
            HotSpotDiagnosticMXBean hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return Boolean.parseBoolean(
                    hotSpot.getVMOption("UseCountedLoopSafepoints").getValue());
        } catch (IllegalArgumentException | NoClassDefFoundError unknown) {
            return false;
        }
    }
}
