package dev.porcini.wasm.internal.runtime.stopping;

import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Threads for the steps of a stop that can block. Even {@link Thread#interrupt} can, as it closes the channel that the
 * thread is using. No step waits for another, and only the watchdog uses this pool, so no guest holds its locks.
 */
final class Messengers {
    private static final Executor POOL = new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            1,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            work -> Watchdog.newDaemon("porcini-deadline", work));

    private Messengers() {}

    static void run(Runnable step) {
        POOL.execute(step);
    }
}
