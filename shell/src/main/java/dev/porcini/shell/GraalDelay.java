package dev.porcini.shell;

import com.oracle.truffle.runtime.AbstractCompilationTask;
import com.oracle.truffle.runtime.OptimizedCallTarget;
import com.oracle.truffle.runtime.OptimizedTruffleRuntime;
import com.oracle.truffle.runtime.OptimizedTruffleRuntimeListener;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Holds back Graal's first compilation until a core is free. Graal is Java code that must itself warm up, which takes
 * seconds of CPU, and on a small machine those would come out of the program's start and HotSpot's work on the Wasm.
 */
final class GraalDelay implements OptimizedTruffleRuntimeListener {
    /** The program, C1, C2 and Graal can each keep one busy. */
    private static final int CORES_FOR_ALL = 4;

    private static final Duration SAMPLE = Duration.ofMillis(300);
    private static final int MOST_SAMPLES = 30;

    /** A shorter lull is often one between two phases of a program's start. */
    private static final int QUIET_SAMPLES = 4;

    private final int cores;
    private boolean waited;

    private GraalDelay(int cores) {
        this.cores = cores;
    }

    static void install() {
        int cores = Runtime.getRuntime().availableProcessors();
        if (cores < CORES_FOR_ALL) {
            OptimizedTruffleRuntime.getRuntime().addListener(new GraalDelay(cores));
        }
    }

    @Override
    public synchronized void onCompilationStarted(OptimizedCallTarget target, AbstractCompilationTask task) {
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
