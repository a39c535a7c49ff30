package dev.porcini.js.internal.coroutine;

import java.lang.management.ManagementFactory;
import jdk.management.VirtualThreadSchedulerMXBean;
import org.jspecify.annotations.Nullable;

/**
 * The JVM's virtual threads share a few carriers, and a busy one never gives its own up. While a platform thread waits for
 * such a coroutine, it lends the scheduler one more carrier. So the same number of threads are at work as if it ran the code
 * itself, and the application's virtual threads keep all the carriers that they had.
 */
final class SpareCarriers {
    private static final @Nullable VirtualThreadSchedulerMXBean SCHEDULER = findScheduler();

    private SpareCarriers() {}

    /** Says whether it did, in which case {@link #takeBack} must follow. */
    static boolean lend() {
        if (!changeParallelism(1)) {
            return false;
        }
        // The scheduler starts a carrier only when it is given work.
        Thread.startVirtualThread(() -> {});
        return true;
    }

    static void takeBack() {
        changeParallelism(-1);
    }

    private static synchronized boolean changeParallelism(int change) {
        try {
            if (SCHEDULER != null) {
                SCHEDULER.setParallelism(SCHEDULER.getParallelism() + change);
            }
            return SCHEDULER != null;
        } catch (IllegalArgumentException | UnsupportedOperationException refused) {
            return false;
        }
    }

    private static @Nullable VirtualThreadSchedulerMXBean findScheduler() {
        try {
            return ManagementFactory.getPlatformMXBean(VirtualThreadSchedulerMXBean.class);
        } catch (IllegalArgumentException | NoClassDefFoundError absent) {
            return null;
        }
    }
}
