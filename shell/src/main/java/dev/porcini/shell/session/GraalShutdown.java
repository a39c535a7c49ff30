package dev.porcini.shell.session;

import com.oracle.truffle.runtime.BackgroundCompileQueue;
import com.oracle.truffle.runtime.OptimizedTruffleRuntime;
import java.time.Duration;

/** Ends Graal's threads, which otherwise go on compiling while the JVM exits. */
public final class GraalShutdown {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private GraalShutdown() {}

    /** Drops the queued compilations, and waits for those that have begun. The JVM must have Graal. */
    public static void run() {
        BackgroundCompileQueue queue = OptimizedTruffleRuntime.getRuntime().getCompileQueue();
        queue.shutdownAndAwaitTermination(PATIENCE.toMillis());
    }
}
