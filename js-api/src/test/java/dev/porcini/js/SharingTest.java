package dev.porcini.js;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.Limit;
import dev.porcini.wasm.WasmEngine;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import jdk.management.VirtualThreadSchedulerMXBean;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** No context blocks, fills or keeps alive what another needs. This JVM has no flags, so a promising call is a thread. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@SuppressWarnings("ReachabilityFenceUsage") // After a failure nothing needs to be kept.
class SharingTest {
    private static final long PAGE = 65_536;

    private static Context newContext() {
        return Context.newBuilder("js")
                .option("engine.WarnInterpreterOnly", "false")
                .build();
    }

    private static String exportsOf(String text, String imports) {
        return "new WebAssembly.Instance(new WebAssembly.Module(new Int8Array("
                + Arrays.toString(WasmEngine.parse(text)) + ")), { host: { " + imports + " } }).exports";
    }

    private static String attempt(Context context, String script) {
        return context.eval("js", "try { " + script + "; 'done' } catch (error) { String(error) }")
                .asString();
    }

    @Test
    void aSharedEngineKeepsNoClosedContext() throws InterruptedException {
        String script = "var wasm = " + exportsOf("""
                (import "host" "f" (func $f)) (memory (export "memory") 1) (func (export "run") (call $f))""", "f() {}") + """
                ; wasm.run(); WebAssembly.promising(wasm.run)(); new WebAssembly.SuspendError();
                wasm.memory.grow(1); new Uint8Array(wasm.memory.buffer).fill(1).slice(0, 8); wasm.memory.buffer.slice(0, 8);
                Atomics.notify(new Int32Array(new SharedArrayBuffer(4)), 0); new TextEncoder().encode(new URL('a:b').href);
                clearTimeout(setTimeout(() => {})); structuredClone({}); onerror = null; // the script of round""";
        Porcini porcini = Porcini.builder().webApis(WebApi.values()).build();
        List<Source> scripts = new ArrayList<>();
        List<WeakReference<Object>> marks = new ArrayList<>();
        try (Engine engine = Engine.newBuilder("js")
                .option("engine.WarnInterpreterOnly", "false")
                .build()) {
            for (int round = 0; round < 6; round++) {
                scripts.add(Source.create("js", script + round / 2));
                marks.add(runMarked(porcini, engine, scripts.getLast()));
            }
            for (int i = 0; i < 20 && !marks.isEmpty(); i++) {
                System.gc();
                Thread.sleep(100);
                marks.removeIf(mark -> mark.refersTo(null));
            }
            assertEquals(0, marks.size());
            Reference.reachabilityFence(scripts);
        }
    }

    private static WeakReference<Object> runMarked(Porcini porcini, Engine engine, Source script) {
        try (Context context = Context.newBuilder("js").engine(engine).build()) {
            porcini.install(context);
            Object mark = new Object();
            context.getBindings("js").putMember("mark", mark);
            context.eval(script);
            return new WeakReference<>(mark);
        }
    }

    @Test
    void aContextSharesItsLimitWithItsWorkersAndTheEnginesWithOtherContexts() {
        Porcini porcini = Porcini.builder()
                .engine(WasmEngine.builder()
                        .limit(Limit.CONTEXT_MEMORY_BYTES, 4 * PAGE)
                        .limit(Limit.ENGINE_MEMORY_BYTES, 6 * PAGE)
                        .build())
                .webApis(WebApi.values())
                .workers(SharingTest::newContext)
                .build();
        try (Context second = newContext()) {
            porcini.install(second);
            Value kept;
            try (Context first = newContext()) {
                Host host = porcini.install(first);
                kept = first.eval(
                        "js",
                        "var a = new WebAssembly.Memory({ initial: 2 }), b = "
                                + exportsOf("(memory (export \"m\") 2)", "") + "; a");
                assertTrue(attempt(first, "a.grow(1)")
                        .endsWith("bytes in a context's memories: 327680 exceeds the limit of 262144"));
                Value inWorker = host.await(first.eval("js", """
                        new Promise((resolve) => new Worker('data:text/javascript,' + encodeURIComponent(
                          'try { new WebAssembly.Memory({ initial: 1 }) } catch (error) { postMessage(error.message) }'))
                          .onmessage = (event) => resolve(event.data))"""));
                assertTrue(inWorker.asString().contains("a context's memories"), inWorker.asString());
                assertTrue(attempt(second, "new WebAssembly.Memory({ initial: 3 })")
                        .contains("an engine's memories"));
            }
            assertEquals("done", attempt(second, "new WebAssembly.Memory({ initial: 4 })"));
            Reference.reachabilityFence(kept);
        }
    }

    @Test
    void busyPromisingCallsLeaveTheVirtualThreadsTheirCarriers() throws Exception {
        VirtualThreadSchedulerMXBean scheduler =
                ManagementFactory.getPlatformMXBean(VirtualThreadSchedulerMXBean.class);
        int carriers = scheduler.getParallelism();
        Semaphore started = new Semaphore(0);
        List<Context> contexts = new ArrayList<>();
        List<FutureTask<PolyglotException>> calls = new ArrayList<>();
        for (int i = 0; i <= carriers; i++) {
            Context context = newContext();
            contexts.add(context);
            Porcini.create().install(context);
            context.getBindings("js").putMember("started", (ProxyExecutable) _ -> {
                started.release();
                return null;
            });
            String spin =
                    "(import \"host\" \"started\" (func $started)) (func (export \"f\") (call $started) (loop (br 0)))";
            Value call = context.eval("js", "WebAssembly.promising(" + exportsOf(spin, "started") + ".f)");
            calls.add(new FutureTask<>(() -> assertThrows(PolyglotException.class, call::execute)));
            Thread.ofPlatform().daemon().start(calls.getLast());
            started.acquire();
            Thread.sleep(100);
        }
        Thread.startVirtualThread(() -> {}).join();
        contexts.forEach(context -> context.close(true));
        for (FutureTask<PolyglotException> call : calls) {
            assertTrue(call.get().isCancelled());
        }
        assertEquals(carriers, scheduler.getParallelism());
    }

    @Test
    void aCallThatSuspendsAtAnyDepthReturnsOrOverflows() {
        try (Context context = newContext();
                Host host = Porcini.builder().webApis(WebApi.values()).build().install(context)) {
            String wasm = exportsOf(
                    """
                    (import "host" "pause" (func $pause))
                    (func $down (export "down") (param $n i32) (result i32)
                      (if (i32.eqz (local.get $n)) (then (call $pause) (return (i32.const 0))))
                      (i32.add (call $down (i32.sub (local.get $n) (i32.const 1))) (i32.const 1)))""", "pause: new WebAssembly.Suspending(() => new Promise((resolve) => setTimeout(resolve, 1)))");
            Value outcomes = host.await(context.eval("js", """
                    (async (down) => {
                      const outcomes = new Set();
                      for (let depth = 1000; depth < 1e6; depth = Math.floor(depth * 1.05))
                        outcomes.add(await down(depth).then((result) => result === depth, (error) => error.name));
                      return [...outcomes].join();
                    })(WebAssembly.promising(%s.down))""".formatted(wasm)));
            assertEquals("true,RangeError", outcomes.asString());
        }
    }
}
