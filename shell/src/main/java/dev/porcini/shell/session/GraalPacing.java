package dev.porcini.shell.session;

import com.oracle.truffle.runtime.AbstractCompilationTask;
import com.oracle.truffle.runtime.OptimizedCallTarget;
import com.oracle.truffle.runtime.OptimizedTruffleRuntime;
import com.oracle.truffle.runtime.OptimizedTruffleRuntimeListener;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps Graal out of the program's way on a small machine: its first compilation waits until a core is free, and its
 * threads run at a lower priority. Graal is Java code that must itself warm up, which takes many seconds of CPU, and
 * those would come out of the program's time and HotSpot's work on the Wasm.
 */
public final class GraalPacing implements OptimizedTruffleRuntimeListener {
    /** The program, C1, C2 and Graal can each keep one busy. */
    private static final int CORES_FOR_ALL = 4;

    private static final Duration SAMPLE = Duration.ofMillis(300);
    private static final int MOST_SAMPLES = 30;

    /** A shorter lull is often one between two phases of a program's start. */
    private static final int QUIET_SAMPLES = 4;

    /** Beside one busy thread, Graal still gets a tenth of the core. */
    private static final int NICER_BY = 10;

    private final int cores;
    private boolean waited;

    private GraalPacing(int cores) {
        this.cores = cores;
    }

    public static void install() {
        int cores = Runtime.getRuntime().availableProcessors();
        if (cores < CORES_FOR_ALL) {
            OptimizedTruffleRuntime.getRuntime().addListener(new GraalPacing(cores));
        }
    }

    @Override
    public synchronized void onCompilationStarted(OptimizedCallTarget target, AbstractCompilationTask task) {
        // With one core, a program would stay slow for longer by taking Graal's share.
        if (cores > 1) {
            ThreadPriority.lowerOnce(NICER_BY);
        }
        // With one core, the most to wait for is that the JVM is not using all of it.
        long busy = (long) (SAMPLE.toNanos() * Math.max(0.9, cores - 0.5));
        for (int sample = 0, quiet = 0; !waited && sample < MOST_SAMPLES && !task.isCancelled(); sample++) {
            long before = cpuTime();
            LockSupport.parkNanos(SAMPLE.toNanos());
            quiet = cpuTime() - before < busy ? quiet + 1 : 0;
            waited = quiet == QUIET_SAMPLES || sample + 1 == MOST_SAMPLES;
        }
    }

    private static long cpuTime() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .orElse(Duration.ZERO)
                .toNanos();
    }
}
