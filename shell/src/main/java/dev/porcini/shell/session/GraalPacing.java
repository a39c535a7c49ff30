package dev.porcini.shell.session;

import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.runtime.AbstractCompilationTask;
import com.oracle.truffle.runtime.CompilationTask;
import com.oracle.truffle.runtime.OptimizedCallTarget;
import com.oracle.truffle.runtime.OptimizedTruffleRuntime;
import com.oracle.truffle.runtime.OptimizedTruffleRuntimeListener;
import com.oracle.truffle.runtime.hotspot.HotSpotTruffleRuntime;
import dev.porcini.js.internal.graal.host.RealmHost;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps Graal out of the program's way on a small machine: its start and its first compilation wait until a core is free, and its
 * threads run at a lower priority. Graal is Java code that must itself warm up, which takes many seconds of CPU, and
 * those would come out of the program's time and HotSpot's work on the Wasm.
 */
public final class GraalPacing implements OptimizedTruffleRuntimeListener, Consumer<CompilationTask> {
    /** The program, C1, C2 and Graal can each keep one busy. */
    private static final int CORES_FOR_ALL = 4;

    private static final Duration SAMPLE = Duration.ofMillis(300);
    private static final int MOST_SAMPLES = 30;

    /** A shorter lull is often one between two phases of a program's start. */
    private static final int QUIET_SAMPLES = 4;

    /** Beside one busy thread, Graal still gets a tenth of the core. */
    private static final int NICER_BY = 10;

    private final int cores;
    private volatile boolean hasWaited;

    private GraalPacing(int cores) {
        this.cores = cores;
    }

    /** Comes before the first context is made, and is followed by {@link #holdStart}. Gives null on a large machine. */
    public static @Nullable GraalPacing install() {
        int cores = Runtime.getRuntime().availableProcessors();
        if (cores >= CORES_FOR_ALL) {
            return null;
        }
        GraalPacing pacing = new GraalPacing(cores);
        OptimizedTruffleRuntime.getRuntime().addListener(pacing);
        pretendStarted(true);
        return pacing;
    }

    /** Truffle starts Graal with the first call target, unless it believes that it has done so. */
    private static void pretendStarted(boolean isStarted) {
        try {
            Field started = HotSpotTruffleRuntime.class.getDeclaredField("truffleCompilerInitialized");
            started.setAccessible(true);
            started.setBoolean(OptimizedTruffleRuntime.getRuntime(), isStarted);
        } catch (ReflectiveOperationException | RuntimeException otherVersion) {
            // Graal then starts at once, and only its first compilation waits.
        }
    }

    /** Keeps the one compiler thread waiting, so that Graal's own start queues behind that. No script may have run yet. */
    public void holdStart(RealmHost host) {
        host.context().enter();
        try {
            var target = (OptimizedCallTarget) RootNode.createConstantNode(0).getCallTarget();
            if (target.engine.backgroundCompilation) {
                OptimizedTruffleRuntime.getRuntime().getCompileQueue().submitInitialization(target, this);
            }
            pretendStarted(false);
            var _ = RootNode.createConstantNode(0).getCallTarget();
        } finally {
            host.context().leave();
        }
    }

    @Override
    public void accept(CompilationTask hold) {
        awaitFreeCore(hold);
        // Graal's start is itself queued. A program that has been idle so far gets its wait when it has work for Graal.
        hasWaited = OptimizedTruffleRuntime.getRuntime().getCompileQueue().getQueueSize() > 1;
    }

    @Override
    public void onCompilationStarted(OptimizedCallTarget target, AbstractCompilationTask task) {
        if (!hasWaited) {
            awaitFreeCore(task);
            hasWaited = !task.isCancelled();
        }
        lowerPriority();
    }

    private void awaitFreeCore(AbstractCompilationTask task) {
        // With one core, the most to wait for is that the JVM is not using all of it.
        long busy = (long) (SAMPLE.toNanos() * Math.max(0.9, cores - 0.5));
        for (int sample = 0, quiet = 0; sample < MOST_SAMPLES && quiet < QUIET_SAMPLES; sample++) {
            long before = cpuTime();
            LockSupport.parkNanos(SAMPLE.toNanos());
            if (task.isCancelled() || Thread.currentThread().isInterrupted()) {
                return;
            }
            quiet = cpuTime() - before < busy ? quiet + 1 : 0;
        }
        lowerPriority();
    }

    private void lowerPriority() {
        // With one core, a program would stay slow for longer by taking Graal's share.
        if (cores > 1) {
            ThreadPriority.lowerOnce(NICER_BY);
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
