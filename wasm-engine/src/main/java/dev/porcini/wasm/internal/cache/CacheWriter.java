package dev.porcini.wasm.internal.cache;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Writes generated classes to their cache folders, a few seconds after they were made or else as the JVM exits. Its thread
 * and its shutdown hook exist only while something waits, so that they keep no application's classes loaded.
 */
public final class CacheWriter implements Runnable {
    /** Long enough for most of a start to go into one write. */
    private static final Duration DELAY = Duration.ofSeconds(5);

    /** A fuzzer makes thousands of modules a second, and sees none again. Past this, the oldest are not written. */
    private static final int MAX_WAITING = 64;

    /** Is held while writing, so that an exit waits for a write that has begun. */
    private static final Object WRITING = new Object();

    private static final ArrayDeque<CachedClasses> WAITING = new ArrayDeque<>();
    private static @Nullable Thread exitHook;

    private final boolean isExitHook;

    private CacheWriter(boolean isExitHook) {
        this.isExitHook = isExitHook;
    }

    static void schedule(CachedClasses classes) {
        synchronized (WAITING) {
            if (WAITING.size() == MAX_WAITING) {
                var _ = WAITING.removeFirst().takeUnwritten();
            }
            WAITING.add(classes);
            if (exitHook == null) {
                start();
            }
        }
    }

    private static void start() {
        try {
            Thread hook = newThread(true);
            newThread(false).start();
            exitHook = hook;
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException | OutOfMemoryError _) {
            // The JVM is exiting, or has no thread to spare. The guest that is being compiled goes on.
        }
    }

    private static Thread newThread(boolean isExitHook) {
        Thread thread = new Thread(null, new CacheWriter(isExitHook), "porcini-code-cache", 0, false);
        thread.setContextClassLoader(null);
        thread.setDaemon(true);
        return thread;
    }

    /** Writes all that waits, on the present thread. */
    public static void flush() {
        synchronized (WRITING) {
            List<CachedClasses> batch;
            synchronized (WAITING) {
                batch = new ArrayList<>(WAITING);
                WAITING.clear();
            }
            for (CachedClasses classes : batch) {
                try {
                    classes.write();
                } catch (RuntimeException | OutOfMemoryError _) {
                    // A listener has thrown, or the heap is full. The next run compiles this code again.
                }
            }
        }
    }

    @Override
    public void run() {
        do {
            if (!isExitHook) {
                LockSupport.parkNanos(DELAY.toNanos());
            }
            flush();
        } while (!isExitHook && !endIfIdle());
    }

    private static boolean endIfIdle() {
        synchronized (WAITING) {
            Thread hook = exitHook;
            if (WAITING.isEmpty() && hook != null) {
                exitHook = null;
                try {
                    Runtime.getRuntime().removeShutdownHook(hook);
                } catch (IllegalStateException _) {
                    // It is running already.
                }
            }
            return WAITING.isEmpty();
        }
    }
}
