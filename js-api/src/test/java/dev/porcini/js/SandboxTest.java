package dev.porcini.js;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.Deadline;
import dev.porcini.wasm.Limit;
import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.WasmModule;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An embedder's settings and its ways to stop a script hold for the Wasm code in it. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SandboxTest {
    private static final byte[] GUEST = WasmEngine.parse("""
            (module (import "host" "started" (func $started)) (memory 1 1 shared)
              (func (export "one") (result i32) (i32.const 1))
              (func (export "spin") (call $started) (loop $again (br $again)))
              (func (export "wait")
                (call $started)
                (drop (memory.atomic.wait32 (i32.const 0) (i32.const 0) (i64.const -1)))))
            """);

    private static final String INSTANTIATE =
            "var wasm = new WebAssembly.Instance(" + moduleOf(GUEST) + ", { host: { started } }).exports;";

    private final CountDownLatch started = new CountDownLatch(1);

    private static String moduleOf(byte[] bytes) {
        return "new WebAssembly.Module(new Int8Array(" + Arrays.toString(bytes) + "))";
    }

    private Context newContext() {
        Context context = Context.newBuilder("js")
                .option("engine.WarnInterpreterOnly", "false")
                .build();
        context.getBindings("js").putMember("started", (ProxyExecutable) _ -> {
            started.countDown();
            return null;
        });
        return context;
    }

    /** Starts a call that never returns, in a script that tries to carry on, and waits until it is deep in Wasm. */
    private FutureTask<Value> startEndless(Context context, String call) throws InterruptedException {
        context.eval("js", INSTANTIATE);
        FutureTask<Value> task = new FutureTask<>(() -> context.eval("js", "try { " + call + " } catch { 'caught' }"));
        Thread.ofPlatform().daemon().start(task);
        started.await();
        Thread.sleep(300);
        return task;
    }

    private static PolyglotException failureOf(FutureTask<Value> task) {
        return assertInstanceOf(
                PolyglotException.class,
                assertThrows(ExecutionException.class, task::get).getCause());
    }

    private static boolean isAnyWorkerAlive() {
        return Thread.getAllStackTraces().keySet().stream()
                .anyMatch(thread -> thread.getName().equals("porcini-worker"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wasm.spin()", "wasm.wait()", "WebAssembly.promising(wasm.spin)()"})
    void interruptingAContextStopsItsWasmAndLeavesItWorking(String call) throws Exception {
        try (Context context = newContext();
                Host _ = Porcini.create().install(context)) {
            FutureTask<Value> task = startEndless(context, call);
            context.interrupt(Duration.ofSeconds(100));
            assertTrue(failureOf(task).isInterrupted());
            assertEquals(1, context.eval("js", "wasm.one()").asInt());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"wasm.spin()", "wasm.wait()", "WebAssembly.promising(wasm.wait)()"})
    void cancellingAContextStopsItsWasm(String call) throws Exception {
        Context context = newContext();
        Porcini.create().install(context);
        FutureTask<Value> task = startEndless(context, call);
        context.close(true);
        assertTrue(failureOf(task).isCancelled());
    }

    @Test
    void aSuspendableCallThatIsInterruptedDoesNotRunOn() throws Exception {
        try (Context context = newContext();
                Host host = Porcini.builder()
                        .engine(WasmEngine.builder().fuel(Long.MAX_VALUE).build())
                        .build()
                        .install(context)) {
            FutureTask<Value> task = startEndless(context, "WebAssembly.promising(wasm.spin)()");
            context.interrupt(Duration.ofSeconds(100));
            assertTrue(failureOf(task).isInterrupted());
            long before;
            do {
                before = host.budget().fuel();
                Thread.sleep(200);
            } while (host.budget().fuel() != before);
            assertTrue(before < Long.MAX_VALUE);
        }
    }

    @Test
    void aTerminatedWorkerStops() throws Exception {
        Porcini porcini = Porcini.builder()
                .webApis(WebApi.values())
                .workers(this::newContext)
                .build();
        try (Context context = newContext();
                Host _ = porcini.install(context)) {
            Value worker = context.eval("js", "source => new Worker(URL.createObjectURL(new Blob([source])))")
                    .execute(INSTANTIATE + "wasm.spin();");
            started.await();
            Thread.sleep(300);
            assertTrue(isAnyWorkerAlive());
            worker.invokeMember("terminate");
            for (int i = 0; i < 2_000 && isAnyWorkerAlive(); i++) {
                Thread.sleep(50);
            }
            assertFalse(isAnyWorkerAlive());
        }
    }

    @Test
    void aDeadlineIsATrap() {
        try (Context context = newContext();
                Host _ = Porcini.create().install(context)) {
            context.eval("js", INSTANTIATE);
            try (Deadline _ = Deadline.after(Duration.ofMillis(300))) {
                assertEquals("RuntimeError: interrupted", errorOf(context, "wasm.spin()"));
            }
            assertEquals(1, context.eval("js", "wasm.one()").asInt());
        }
    }

    @Test
    void theLanguageWasmCanBeInterruptedToo() throws Exception {
        try (Context context = Context.newBuilder("wasm")
                .option("engine.WarnInterpreterOnly", "false")
                .build()) {
            String text = "(module (func (export \"spin\") (loop $again (br $again))))";
            Value spin = context.eval(Source.newBuilder("wasm", text, "spin")
                            .mimeType("text/wat")
                            .build())
                    .newInstance()
                    .getMember("exports")
                    .getMember("spin");
            FutureTask<Value> task = new FutureTask<>(spin::execute);
            Thread.ofPlatform().daemon().start(task);
            while (!task.isDone()) {
                Thread.sleep(300);
                context.interrupt(Duration.ofSeconds(100));
            }
            assertTrue(failureOf(task).isInterrupted());
        }
    }

    @Test
    void aContextsInstancesShareOneBudget() {
        Porcini porcini = Porcini.builder()
                .engine(WasmEngine.builder().fuel(1_000).build())
                .build();
        try (Context context = newContext();
                Host host = porcini.install(context)) {
            context.eval("js", INSTANTIATE);
            assertEquals("RuntimeError: out of fuel", errorOf(context, "wasm.spin()"));
            assertEquals("RuntimeError: out of fuel", errorOf(context, INSTANTIATE + "wasm.one()"));
            host.budget().setFuel(5);
            assertEquals(1, context.eval("js", "wasm.one()").asInt());
            assertEquals(4, host.budget().fuel());
        }
    }

    @Test
    void featuresLimitsAndWarningsFollowTheEngine() {
        List<String> warnings = new ArrayList<>();
        WasmEngine engine = WasmEngine.builder()
                .features("2.0")
                .limit(Limit.MEMORY32_PAGES, 2)
                .customSection("note", _ -> List.of("noted"))
                .onWarning(warnings::add)
                .build();
        try (Context context = newContext();
                Host _ = Porcini.builder().engine(engine).build().install(context)) {
            assertTrue(errorOf(context, INSTANTIATE).matches("CompileError: .*the feature threads is off.*"));
            assertEquals(
                    "RangeError",
                    errorOf(context, "new WebAssembly.Memory({ initial: 2 }).grow(1)")
                            .split(":", 2)[0]);
            Value seen = context.eval(
                    "js",
                    "var seen; console.warn = text => seen = text; "
                            + moduleOf(WasmEngine.parse("(module (@custom \"note\"))")) + "; seen");
            assertEquals(List.of("in the 'note' custom section: noted"), warnings);
            assertEquals(warnings.getFirst(), seen.asString());
        }
    }

    @Test
    void oneModuleServesManyContexts() {
        WasmEngine engine = WasmEngine.builder().fuel(10).build();
        WasmModule module = engine.compile(GUEST);
        Porcini porcini = Porcini.builder().engine(engine).build();
        for (int i = 0; i < 2; i++) {
            try (Context context = newContext();
                    Host host = porcini.install(context)) {
                Value run = context.eval(
                        "js", "module => new WebAssembly.Instance(module, { host: { started } }).exports.one()");
                assertEquals(1, run.execute(host.module(module)).asInt());
                assertEquals(9, host.budget().fuel());
                WasmModule uncounted = WasmEngine.create().compile(GUEST);
                assertThrows(IllegalArgumentException.class, () -> host.module(uncounted));
            }
        }
    }

    private static String errorOf(Context context, String script) {
        return context.eval("js", "try { " + script + "; 'no error' } catch (error) { String(error) }")
                .asString();
    }
}
