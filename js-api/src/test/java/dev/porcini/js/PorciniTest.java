package dev.porcini.js;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.text.TextModule;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.io.IOAccess;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The public API, on contexts with the default options and access. */
@Timeout(300)
class PorciniTest {
    static final Engine ENGINE =
            Engine.newBuilder().option("engine.WarnInterpreterOnly", "false").build();

    private static final byte[] ANSWER = TextModule.toBinary("(func (export \"answer\") (result i32) i32.const 42)");

    private final Context context = newContext();

    private static Context newContext() {
        return Context.newBuilder("js").engine(ENGINE).build();
    }

    private static Porcini.Builder everything() {
        return Porcini.builder().webApis(WebApi.values());
    }

    private String text(String code) {
        return context.eval("js", code).toString();
    }

    @AfterEach
    void close() {
        context.close(true);
    }

    @Test
    void saysToRemoveGraalWasmsOption() {
        for (boolean allAccess : new boolean[] {false, true}) {
            try (Context context = Context.newBuilder()
                    .allowAllAccess(allAccess)
                    .option("engine.WarnInterpreterOnly", "false")
                    .option("js.webassembly", "true")
                    .build()) {
                var failure = assertThrows(
                        IllegalStateException.class, () -> Porcini.create().install(context));
                assertTrue(String.valueOf(failure.getMessage()).startsWith("Remove the option js.webassembly"));
            }
        }
    }

    @Test
    void givesWebAssemblyAloneByDefault() {
        Host host = Porcini.create().install(context);

        var module = host.await(context.eval("js", "WebAssembly.compile(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0))"));

        assertEquals("Module", module.getMetaObject().getMetaSimpleName());
        assertEquals(
                "",
                text("['setTimeout', 'fetch', 'URL', 'self', 'Worker', 'Java'].filter(n => n in globalThis).join()"));
    }

    @Test
    void eachGroupWorksWithoutTheOthers() {
        for (WebApi api : WebApi.values()) {
            try (Context own = newContext()) {
                own.eval("js", "delete globalThis.console");
                own.eval("js", "var before = new Set(Object.getOwnPropertyNames(globalThis)).add('WebAssembly')");
                Porcini.builder().webApis(api).build().install(own);
                var values = own.eval(
                        "js",
                        "Object.getOwnPropertyNames(globalThis).filter(n => !before.has(n))"
                                + ".map(n => n.startsWith('on') && globalThis[n] === null ? n : globalThis[n])");
                assertTrue(values.getArraySize() > 0, api.name());
                for (int i = 0; i < values.getArraySize(); i++) {
                    assertFalse(values.getArrayElement(i).isNull(), api.name());
                }
            }
        }
    }

    @Test
    void keepsTheApplicationsOwnGlobals() {
        context.eval("js", "var setTimeout = 'own'");
        everything().build().install(context);

        assertEquals("own", text("setTimeout"));
        assertEquals(
                "3,1", text("Object.values(new TextEncoder().encodeInto('€€', new Uint8Array(5))).reverse().join()"));
        assertThrows(IllegalStateException.class, () -> Porcini.create().install(context));
    }

    @Test
    void reachesNoFileUnlessTheContextMay(@TempDir Path folder) throws IOException {
        URI file = Files.writeString(folder.resolve("secret.js"), "export default 1")
                .toUri();
        Host host = everything().workers(PorciniTest::newContext).build().install(context);
        for (String attempt : List.of(
                "fetch('%s')",
                "import('%s')", "new Promise((_, reject) => new Worker('%s').onerror = e => reject(e.error))")) {
            var failure = assertThrows(
                    PolyglotException.class, () -> host.await(context.eval("js", attempt.formatted(file))));
            assertTrue(String.valueOf(failure.getMessage()).contains("no access to files"), failure.getMessage());
        }

        try (Context allowed =
                Context.newBuilder("js").engine(ENGINE).allowIO(IOAccess.ALL).build()) {
            var fetched = everything()
                    .build()
                    .install(allowed)
                    .await(allowed.eval("js", "fetch('" + file + "').then(r => r.text())"));
            assertEquals("export default 1", fetched.asString());
        }
    }

    @Test
    void handsRequestsToTheEmbedder() {
        FetchHandler handler = request -> CompletableFuture.supplyAsync(() -> switch (request.url()
                .toString()) {
            case "app:/lib/answer.wasm" -> FetchHandler.Response.ok("application/wasm", ANSWER);
            case "app:/echo" -> {
                String echo =
                        request.method() + request.headers().get("x-a") + StandardCharsets.UTF_8.decode(request.body());
                yield new FetchHandler.Response(
                        418, Map.of("X-B", List.of("1", "2")), ByteBuffer.wrap(echo.getBytes(StandardCharsets.UTF_8)));
            }
            default -> throw new IllegalArgumentException("not on the list");
        });
        Host host = Porcini.builder()
                .fetch(handler)
                .location(URI.create("app:/lib/main.js"))
                .build()
                .install(context);

        assertEquals(
                "42 418 1, 2 PUT[a]body TypeError: Cannot fetch 'app:/other': not on the list",
                host.await(context.eval("js", """
                (async () => {
                  const { instance } = await WebAssembly.instantiateStreaming(fetch('answer.wasm'));
                  const echo = await fetch('/echo', { method: 'PUT', headers: { 'X-A': 'a' }, body: 'body' });
                  const refusal = await fetch('/other').catch(String);
                  return [instance.exports.answer(), echo.status, echo.headers.get('x-b'), await echo.text(), refusal].join(' ');
                })()""")).asString());
    }

    @Test
    void anAbortedRequestIsNotWaitedFor() {
        Host host = everything().fetch(_ -> new CompletableFuture<>()).build().install(context);
        context.eval("js", "var name; fetch('app:/', { signal: AbortSignal.timeout(1) }).catch(e => name = e.name)");

        host.runUntilIdle();

        assertEquals("TimeoutError", text("name"));
    }

    @Test
    void awaitReportsEachWayThatAPromiseCanEnd() {
        Host host = everything().build().install(context);

        assertEquals(
                1,
                host.await(context.eval("js", "new Promise(resolve => setTimeout(resolve, 1, 1))"))
                        .asInt());
        assertEquals("plain", host.await(context.asValue("plain")).asString());
        assertTrue(host.await(context.eval("js", "Promise.resolve()")).isNull());
        var rejection = assertThrows(
                PolyglotException.class, () -> host.await(context.eval("js", "Promise.reject(new RangeError('no'))")));
        assertEquals("RangeError: no", rejection.getMessage());
        assertThrows(IllegalStateException.class, () -> host.await(context.eval("js", "new Promise(() => {})")));
    }

    @Test
    void anUncaughtErrorLosesNoOtherTask() {
        Host host = everything().build().install(context);
        context.eval("js", "var ran = 0; setTimeout(function f() { f(); }); setTimeout(() => ran++)");

        var failure = assertThrows(PolyglotException.class, host::runUntilIdle);
        host.runUntilIdle();

        assertTrue(String.valueOf(failure.getMessage()).startsWith("RangeError"), failure.getMessage());
        assertEquals("1", text("ran"));
    }

    @Test
    void readyTasksRunOneRoundAtATime() {
        Host host = everything().build().install(context);
        context.eval("js", "var rounds = 0; (function again() { rounds++; setTimeout(again); })()");

        assertTrue(host.runReadyTasks());
        assertEquals("2", text("rounds"));
        host.close();
        assertFalse(host.runReadyTasks());
    }

    @Test
    void anInterruptEndsAWait() throws Exception {
        Host host = everything().build().install(context);
        var running = new CountDownLatch(1);
        context.getBindings("js").putMember("signal", (ProxyExecutable) _ -> {
            running.countDown();
            return 0;
        });
        context.eval("js", "setTimeout(() => signal()); setTimeout(() => {}, 1e9)");
        var wait = new FutureTask<>(() -> assertThrows(PolyglotException.class, host::runUntilIdle));
        Thread.ofPlatform().start(wait);

        running.await();
        context.interrupt(Duration.ZERO);

        assertTrue(wait.get().isInterrupted());
        assertEquals("2", text("1 + 1"));
    }

    @Test
    void workersGetTheEmbeddersContexts() {
        try (Host host = Porcini.builder()
                .workers(PorciniTest::newContext)
                .webApis(WebApi.URL)
                .build()
                .install(context)) {
            var answer = host.await(context.eval("js", """
                    new Promise(resolve => new Worker('data:,postMessage(typeof URL + typeof fetch)').onmessage = e => resolve(e.data))"""));
            assertEquals("functionundefined", answer.asString());
        }
    }
}
