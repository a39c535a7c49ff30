package dev.porcini.wasm;

import static dev.porcini.wasm.Modules.assertTraps;
import static dev.porcini.wasm.Modules.compile;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.TrapException.Kind;
import dev.porcini.wasm.internal.validation.ChildJvm;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stop has a state of its own, and reaches its guest whatever else the JVM is doing. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DeadlineTest {
    private static final Duration SOON = Duration.ofMillis(30);

    /** Calls its import twice, and then loops. */
    private static Runnable guestOf(Runnable host) {
        return compile("(import \"env\" \"f\" (func $f)) (func (export \"run\") (call $f) (call $f) (loop (br 0)))")
                .instantiate(Imports.create().function("env", "f", Runnable.class, host))
                .bind(Runnable.class);
    }

    /** Returns once the thread has been interrupted, and clears that. */
    private static void swallowAnInterrupt() {
        assertThrows(InterruptedException.class, new CountDownLatch(1)::await);
    }

    private static List<String> run(List<String> flags, String... arguments) throws Exception {
        return ChildJvm.linesOf(ChildJvm.of(flags, Stops.class, arguments));
    }

    @Test
    void anImportThatSwallowsTheInterruptNeitherSavesTheGuestNorBlocksAgain() {
        try (Deadline _ = Deadline.after(SOON)) {
            assertTraps(Kind.INTERRUPTED, guestOf(DeadlineTest::swallowAnInterrupt)::run);
            assertTrue(Thread.currentThread().isInterrupted());
        }
        assertFalse(Thread.currentThread().isInterrupted());
    }

    @Test
    void anOuterDeadlineOutlastsAnInnerOneThatPassedFirst() {
        Runnable guest = guestOf(() -> {});
        try (Deadline _ = Deadline.after(SOON)) {
            try (Deadline _ = Deadline.after(Duration.ZERO)) {
                assertTraps(Kind.INTERRUPTED, guest::run);
                for (long start = System.nanoTime(); System.nanoTime() - start < 3 * SOON.toNanos(); ) {
                    Thread.onSpinWait();
                }
            }
            assertTraps(Kind.INTERRUPTED, guest::run);
        }
        assertFalse(Thread.currentThread().isInterrupted());
    }

    @Test
    void anInnerDeadlineLeavesTheOuterGuestRunning() {
        AtomicInteger stopped = new AtomicInteger();
        Runnable inner = guestOf(() -> {});
        Runnable outer = compile("""
                        (import "env" "f" (func $f))
                        (func (export "run") (local $i i32)
                          (loop (call $f) (br_if 0 (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (i32.const 3)))))""")
                .instantiate(Imports.create().function("env", "f", Runnable.class, () -> {
                    try (Deadline _ = Deadline.after(SOON)) {
                        assertTraps(Kind.INTERRUPTED, inner::run);
                        stopped.incrementAndGet();
                    }
                }))
                .bind(Runnable.class);
        try (Deadline _ = Deadline.after(Duration.ofDays(1))) {
            outer.run();
        }
        assertEquals(3, stopped.get());
    }

    @Test
    void deadlinesCanBeClosedInAnyOrderAndTwiceButOnlyByTheirThread() {
        Deadline first = Deadline.after(Duration.ofDays(1));
        Deadline second = Deadline.after(SOON);
        first.close();
        first.close();
        assertTraps(Kind.INTERRUPTED, guestOf(() -> {})::run);
        CompletionException refused = assertThrows(
                CompletionException.class, CompletableFuture.runAsync(second::close, Thread::startVirtualThread)::join);
        assertEquals(WrongThreadException.class, refused.getCause().getClass());
        second.close();
        assertFalse(Thread.currentThread().isInterrupted());
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:+UseG1GC", "-XX:+UseZGC", "-XX:+UseParallelGC"})
    void everyRequestEndsThoughRunawaysHoldAllTheCarriers(String collector) throws Exception {
        List<String> flags = List.of(collector, "-Djdk.virtualThreadScheduler.parallelism=2");
        assertEquals("2000 runaways stopped", run(flags, "server", "20000").getFirst());
    }

    @Test
    void aCountedLoopIsStoppedWhereItHasNoSafepoints() throws Exception {
        assertEquals(List.of("INTERRUPTED"), run(List.of("-XX:+UseSerialGC", "-Xbatch"), "counted"));
    }

    @Test
    void cancellationsAtRandomMomentsAllStopTheirGuest() throws Exception {
        assertEquals(List.of("5000 stopped"), run(List.of("-XX:+UseG1GC"), "cancel", "5000"));
    }

    @Test
    void aStopArmsOnlyTheFunctionsThatItIsInAndOnlyForAWhile() throws Exception {
        assertEquals(
                List.of("armed before: []", "a function that is not running is armed: false", "armed later: []"),
                run(List.of("-XX:+UseG1GC"), "alarms", "false"));
    }

    @Test
    void withChecksFromTheStartAStopChangesNoCode() throws Exception {
        assertEquals(
                List.of(
                        "armed before: [0, 1, 2]",
                        "a function that is not running is armed: true",
                        "armed later: [0, 1, 2]"),
                run(List.of("-XX:+UseG1GC"), "alarms", "true"));
    }
}
