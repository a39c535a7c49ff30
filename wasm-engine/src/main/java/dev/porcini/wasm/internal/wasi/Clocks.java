package dev.porcini.wasm.internal.wasi;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;

/** The clocks of one guest, in nanoseconds. */
final class Clocks {
    static final int REALTIME = 0;
    static final int MONOTONIC = 1;
    private static final int PROCESS_CPU = 2;
    private static final int THREAD_CPU = 3;

    private final long origin = System.nanoTime();

    long now(int clock) throws IOException {
        return switch (clock) {
            case REALTIME -> Duration.between(Instant.EPOCH, Instant.now()).toNanos();
            case MONOTONIC -> System.nanoTime() - origin;
            // The base module of the JDK knows no finer CPU time than the process's.
            case PROCESS_CPU, THREAD_CPU ->
                ProcessHandle.current()
                        .info()
                        .totalCpuDuration()
                        .orElseThrow(Errno.NOTSUP::failure)
                        .toNanos();
            default -> throw Errno.INVAL.failure();
        };
    }

    static long resolution(int clock) throws IOException {
        return switch (clock) {
            case REALTIME, MONOTONIC -> 1_000;
            case PROCESS_CPU, THREAD_CPU -> 10_000_000;
            default -> throw Errno.INVAL.failure();
        };
    }
}
