package dev.porcini.js;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.WasmEngine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ContextPoolTest {
    private static final byte[] GUEST = WasmEngine.parse("""
            (func (export "twice") (param i32) (result i32) (i32.shl (local.get 0) (i32.const 1)))
            (func (export "trap") (unreachable)) (func (export "spin") (loop (br 0)))""");

    private static final String PACKAGE = "data:text/javascript,export const start = (bytes, serial) => {"
            + " const wasm = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports; return (code) => eval(code) }";

    private final AtomicInteger loads = new AtomicInteger();
    private final AtomicBoolean loadingFails = new AtomicBoolean();
    private final RuntimeException loadFailure = new RuntimeException("no such package");

    /** Gives a function that evaluates code, which can name {@code wasm} and the context's {@code serial}. */
    private Value load(Host host) {
        if (loadingFails.get()) {
            throw loadFailure;
        }
        return host.importModule(PACKAGE).invokeMember("start", host.bytes(GUEST), loads.incrementAndGet());
    }

    private ContextPool.Builder<Value> poolOf(int size) {
        return Porcini.create().pool(size, this::load);
    }

    private static String run(ContextPool<Value> pool, String code) {
        return pool.use((_, evaluate) -> evaluate.execute(code).toString());
    }

    @Test
    void virtualThreadsTakeTurnsWithWarmContexts() throws Exception {
        AtomicInteger warmUps = new AtomicInteger();
        try (ContextPool<Value> pool =
                        poolOf(3).warmUp((_, _) -> warmUps.incrementAndGet()).build();
                ExecutorService server = Executors.newVirtualThreadPerTaskExecutor()) {
            assertEquals(3, warmUps.get());
            List<Future<String>> answers = new ArrayList<>();
            for (int i = 0; i < 500; i++) {
                String code = "wasm.twice(" + i + ")";
                answers.add(server.submit(() -> run(pool, code)));
            }
            for (int i = 0; i < answers.size(); i++) {
                assertEquals(String.valueOf(2 * i), answers.get(i).get());
            }
            assertEquals(3, loads.get());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | throw new TypeError()
            2 | wasm.trap()
            2 | try { wasm.trap() } catch { throw new Error() }
            2 | throw new WebAssembly.RuntimeError()
            2 | wasm.spin()
            2 | for (;;);
            """)
    void onlyATrapOrATimeoutReplacesAContext(String serial, String code) {
        try (ContextPool<Value> pool = poolOf(1).deadline(Duration.ofSeconds(2)).build()) {
            assertThrows(PolyglotException.class, () -> run(pool, code));
            assertEquals(serial, run(pool, "serial"));
        }
    }

    @Test
    void aFailureToLoadIsReportedAndTriedAgain() throws InterruptedException {
        loadingFails.set(true);
        assertSame(loadFailure, assertThrows(RuntimeException.class, poolOf(2)::build));
        loadingFails.set(false);
        try (ContextPool<Value> pool = poolOf(1).build()) {
            loadingFails.set(true);
            assertThrows(PolyglotException.class, () -> run(pool, "wasm.trap()"));
            assertSame(
                    loadFailure,
                    assertThrows(IllegalStateException.class, () -> run(pool, "1"))
                            .getCause());
            loadingFails.set(false);
            String serial = null;
            while (serial == null) {
                try {
                    serial = run(pool, "serial");
                } catch (IllegalStateException notYet) {
                    Thread.sleep(50);
                }
            }
            assertEquals("2", serial);
        }
    }

    @Test
    void closingEndsTheUsesThatRunAndThoseThatWait() throws InterruptedException {
        ContextPool<Value> pool = poolOf(1).build();
        CountDownLatch started = new CountDownLatch(1);
        FutureTask<Value> running = new FutureTask<>(() -> pool.use((_, evaluate) -> {
            started.countDown();
            return evaluate.execute("wasm.spin()");
        }));
        Thread.startVirtualThread(running);
        started.await();
        FutureTask<String> waiting = new FutureTask<>(() -> run(pool, "1"));
        Thread.ofPlatform().daemon().start(waiting);
        Thread.currentThread().interrupt();
        assertThrows(CancellationException.class, () -> run(pool, "1"));
        assertTrue(Thread.interrupted());

        pool.close();

        assertThrows(ExecutionException.class, running::get);
        assertInstanceOf(
                IllegalStateException.class,
                assertThrows(ExecutionException.class, waiting::get).getCause());
        assertEquals(1, loads.get());
    }
}
