package dev.porcini.js;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.Deadline;
import dev.porcini.wasm.WasmEngine;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Deadlines, interrupts and closing reach all that a context does. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StoppingTest {
    private static final Duration SOON = Duration.ofMillis(150);
    private static final Engine ENGINE = Engine.newBuilder("js")
            .option("engine.WarnInterpreterOnly", "false")
            .allowExperimentalOptions(true)
            .option("engine.WarnVirtualThreadSupport", "false")
            .build();

    private static final String SETUP = "var wasm = new WebAssembly.Instance(new WebAssembly.Module(" + bytesOf("""
            (import "host" "pause" (func $pause)) (memory 1 1 shared)
            (func (export "one") (result i32) (i32.const 1))
            (func (export "spin") (loop (br 0)))
            (func (export "wait") (drop (memory.atomic.wait32 (i32.const 0) (i32.const 0) (i64.const -1))))
            (func (export "pauseForEver") (loop (call $pause) (br 0)))
            (func (export "pauseThenSpin") (call $pause) (loop (br 0)))""")
            + """
            ), { host: { pause: new WebAssembly.Suspending(() => new Promise((resolve) => setTimeout(resolve, 5))) } }).exports;
            var spinsAtStart =""" + bytesOf("(func $spin (loop (br 0))) (start $spin)") + ", escaped = false;";

    private final Semaphore workersStarted = new Semaphore(0);
    private final Semaphore workersEnded = new Semaphore(0);
    private final Porcini porcini = Porcini.builder()
            .webApis(WebApi.values())
            .workers(this::newWorkerContext)
            .build();

    @AfterAll
    static void closeEngine() {
        ENGINE.close(true);
    }

    private static String bytesOf(String text) {
        return "new Int8Array(" + Arrays.toString(WasmEngine.parse(text)) + ")";
    }

    private static Context newContext() {
        Context context = Context.newBuilder("js").engine(ENGINE).build();
        context.getBindings("js").putMember("sleepAndSwallow", (ProxyExecutable) _ -> {
            assertThrows(InterruptedException.class, new CountDownLatch(1)::await);
            return null;
        });
        return context;
    }

    private Context newWorkerContext() {
        Thread worker = Thread.currentThread();
        Thread.ofPlatform().daemon().start(new FutureTask<>(() -> {
            worker.join();
            workersEnded.release();
            return null;
        }));
        Context context = newContext();
        context.getBindings("js").putMember("started", (ProxyExecutable) _ -> {
            workersStarted.release();
            return null;
        });
        return context;
    }

    private void startWorker(Context context, String script) throws InterruptedException {
        context.eval("js", "source => { new Worker(URL.createObjectURL(new Blob([source]))) }")
                .execute(SETUP + "started();" + script);
        workersStarted.acquire();
    }

    private static void assertInterrupted(Executable call) {
        PolyglotException stopped = assertThrows(PolyglotException.class, call);
        assertTrue(stopped.isInterrupted() && !stopped.isInternalError(), stopped.toString());
    }

    static Stream<String> runaways() {
        return Stream.of(
                "for (;;);",
                "wasm.spin()",
                "wasm.wait()",
                "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)",
                "for (;;) sleepAndSwallow()",
                "for (;;) await null",
                "await new Promise((resolve) => setTimeout(resolve, 1e9))",
                "for (;;) await new Promise((resolve) => setTimeout(resolve))",
                "await WebAssembly.instantiate(spinsAtStart)",
                "await WebAssembly.promising(wasm.spin)()",
                "await WebAssembly.promising(wasm.pauseThenSpin)()",
                "await WebAssembly.promising(wasm.pauseForEver)()");
    }

    private static Value jobOf(Context context, String runaway) {
        context.eval("js", SETUP);
        return context.eval(
                "js", "async () => { try { " + runaway + " } catch { escaped = true } finally { escaped = true } }");
    }

    @ParameterizedTest
    @MethodSource("runaways")
    void noScriptCatchesItsContextsDeadline(String runaway) {
        try (Context context = newContext();
                Host host = porcini.install(context)) {
            Value job = jobOf(context, runaway);
            try (Deadline _ = host.deadline(SOON)) {
                assertInterrupted(() -> host.await(job.execute()));
                assertInterrupted(() -> context.eval("js", "wasm.one()"));
            }
            assertFalse(Thread.currentThread().isInterrupted());
            assertEquals(
                    "1 false", context.eval("js", "`${wasm.one()} ${escaped}`").asString());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"for (;;);", "wasm.spin()", "wasm.wait()"})
    void aContextsDeadlineFindsTheThreadThatRunsItAndLeavesItsOwnAlone(String runaway) throws Exception {
        try (Context context = newContext();
                Host host = porcini.install(context)) {
            Value job = jobOf(context, runaway);
            FutureTask<Void> task = new FutureTask<>(() -> assertInterrupted(job::execute), null);
            try (Deadline _ = host.deadline(SOON)) {
                Thread.startVirtualThread(task);
                task.get();
            }
            assertEquals(1, context.eval("js", "wasm.one()").asInt());
        }
    }

    @Test
    void aContextThatStaysEnteredWorksAfterEachDeadline() {
        try (Context context = newContext();
                Host host = porcini.install(context)) {
            Value job = jobOf(context, "wasm.spin()");
            context.enter();
            for (int round = 0; round < 3; round++) {
                try (Deadline _ = host.deadline(SOON)) {
                    assertInterrupted(job::execute);
                }
                try (Deadline _ = host.deadline(Duration.ofDays(1))) {
                    String later = "new Promise((resolve) => setTimeout(() => resolve(wasm.one()), 50))";
                    assertEquals(1, host.await(context.eval("js", later)).asInt());
                }
            }
            context.leave();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"await new Promise((resolve) => setTimeout(resolve, 1e9))", "for (;;) try { for (;;); } catch {}"
            })
    void awaitHeedsADeadlineOfTheThread(String runaway) {
        try (Context context = newContext();
                Host host = porcini.install(context)) {
            Value promise = jobOf(context, "await new Promise((resolve) => setTimeout(resolve)); " + runaway)
                    .execute();
            try (Deadline _ = Deadline.after(SOON)) {
                assertInterrupted(() -> host.await(promise));
            }
            assertFalse(Thread.currentThread().isInterrupted());
        }
    }

    @Test
    void anInterruptEndsAWaitAndLosesNoTask() {
        try (Context context = newContext();
                Host host = porcini.install(context)) {
            Value promise = context.eval("js", "new Promise((resolve) => setTimeout(resolve, 0, 7))");
            Thread.currentThread().interrupt();
            assertInterrupted(() -> host.await(promise));
            assertTrue(Thread.interrupted());
            assertEquals(7, host.await(promise).asInt());
        }
    }

    @Test
    void aScriptThatCatchesAnInterruptCannotHideInWasm() throws Exception {
        try (Context context = newContext();
                Host _ = porcini.install(context)) {
            Value job = jobOf(context, "try { sleepAndSwallow() } catch {} wasm.spin()");
            FutureTask<Void> task = new FutureTask<>(() -> assertInterrupted(job::execute), null);
            Thread guest = Thread.ofPlatform().daemon().start(task);
            while (Arrays.stream(guest.getStackTrace())
                    .noneMatch(frame -> frame.getClassName().endsWith("CountDownLatch"))) {
                Thread.sleep(10);
            }
            context.interrupt(Duration.ZERO);
            task.get();
        }
    }

    /** The stop comes while the event loop waits for a task that loops in Wasm, takes that task, or runs it. */
    @Test
    void aStopAtARandomMomentIsNeverLost() throws Exception {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < Integer.getInteger("rounds", 150); round++) {
            Context context = newContext();
            Host host = porcini.install(context);
            Value job = context.eval(
                    "js", "() => WebAssembly.instantiate(" + bytesOf("(func $spin (loop (br 0))) (start $spin)") + ")");
            CountDownLatch entered = new CountDownLatch(1);
            // In a context that stays entered, Truffle may let its own exception out unwrapped.
            FutureTask<Throwable> task = new FutureTask<>(() -> assertThrows(Throwable.class, () -> {
                context.enter();
                try {
                    entered.countDown();
                    host.await(job.execute());
                } finally {
                    context.leave();
                }
            }));
            Thread.ofPlatform().daemon().start(task);
            entered.await();
            LockSupport.parkNanos(random.nextInt(3_000_000));
            if (round % 2 == 0) {
                context.interrupt(Duration.ZERO);
            }
            context.close(true);
            assertTrue(
                    task.get().getMessage().matches("(?i).*(interrupted|cancelled).*"),
                    task.get().toString());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"close", "cancel", "deadline"})
    void aContextsWorkersEndWithIt(String how) throws Exception {
        Context context = newContext();
        Host host = porcini.install(context);
        String[] scripts = {"onmessage = () => {}", "for (;;);", "wasm.spin()", "wasm.wait()"};
        for (String script : scripts) {
            startWorker(context, script);
        }
        assertEquals(0, workersEnded.availablePermits());
        if (how.equals("deadline")) {
            try (Deadline _ = host.deadline(SOON)) {
                assertInterrupted(host::runUntilIdle);
            }
        } else {
            context.close(how.equals("cancel"));
        }
        workersEnded.acquire(scripts.length);
        context.close(true);
    }
}
