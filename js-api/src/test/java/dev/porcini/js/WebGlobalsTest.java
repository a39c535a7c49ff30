package dev.porcini.js;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What of the web's globals only an embedder sees. The rest is in jit-test's folder {@code host}. */
@Timeout(300)
class WebGlobalsTest {
    private final ByteArrayOutputStream errors = new ByteArrayOutputStream();
    private Context context = builder().build();

    private Context.Builder builder() {
        return Context.newBuilder("js").engine(PorciniTest.ENGINE).err(errors);
    }

    private void reopen(Context.Builder builder) {
        context.close();
        context = builder.build();
    }

    private static Porcini.Builder everything() {
        return Porcini.builder().webApis(WebApi.values());
    }

    private String await(Host host, String code) {
        return host.await(context.eval("js", code)).toString();
    }

    private String failure(Host host, String code) {
        return String.valueOf(
                assertThrows(PolyglotException.class, () -> await(host, code)).getMessage());
    }

    @AfterEach
    void close() {
        context.close(true);
    }

    @Test
    void aGlobalThatWasLeftOutNamesItsGroupAndIsStillAbsent() {
        Host host = Porcini.builder().webApis(WebApi.TIMERS).build().install(context);

        assertEquals(
                "ReferenceError: TextDecoder is not defined: add it with Porcini.builder().webApis(WebApi.ENCODING)",
                failure(host, "new TextDecoder()"));
        assertTrue(failure(host, "(async () => { await 0; self.name; })()").endsWith("(WebApi.WORKER_SCOPE)"));
        assertTrue(failure(host, "new Worker('a.js')").endsWith("workers(...)"));
        assertEquals("ReferenceError: unheardOf is not defined", failure(host, "unheardOf"));
        assertEquals(
                "undefined false undefined",
                await(host, "`${typeof fetch} ${'fetch' in globalThis} ${globalThis.fetch}`"));
        assertFalse(context.getBindings("js").hasMember("fetch"));
        assertEquals(
                "1 2 true",
                await(host, "fetch = 1; var URL = 2; `${fetch} ${URL} ${hasOwnProperty.call(this, 'fetch')}`"));
    }

    @Test
    void fetchBringsTheStreams() {
        Host host = Porcini.builder().webApis(WebApi.FETCH).build().install(context);

        assertEquals("true", await(host, "new Response('').body instanceof ReadableStream"));
    }

    @Test
    void xmlHttpRequestReadsNoFileThatFetchMayNot(@TempDir Path folder) throws IOException {
        URI file = Files.writeString(folder.resolve("private.txt"), "private").toUri();
        Host host = everything().location(file).build().install(context);

        String message = failure(host, "const r = new XMLHttpRequest(); r.open('GET', location, false); r.send()");

        assertTrue(message.endsWith("this context has no access to files"), message);
    }

    @Test
    void aBlockingRequestGoesToTheHandler() {
        FetchHandler echo = request -> CompletableFuture.supplyAsync(() -> FetchHandler.Response.ok(
                "text/plain",
                "%s %s %s"
                        .formatted(request.method(), request.headers(), UTF_8.decode(request.body()))
                        .getBytes(UTF_8)));
        Host host = Porcini.builder().fetch(echo).build().install(context);

        assertEquals("PUT {content-type=[a/b;charset=UTF-8]} é", await(host, """
                const r = new XMLHttpRequest();
                r.open('put', 'app:/x', false);
                r.setRequestHeader('Content-Type', 'a/b; charset=latin1');
                r.send('é');
                r.responseText"""));
    }

    @Test
    void aRequestThatIsNeverAnsweredTimesOut() {
        Host host =
                Porcini.builder().fetch(_ -> new CompletableFuture<>()).build().install(context);
        context.eval("js", "const r = new XMLHttpRequest(); r.timeout = 1");

        assertEquals(
                "TimeoutError", await(host, "r.open('GET', 'app:/', false); try { r.send(); } catch (e) { e.name }"));
        assertEquals("4 0", await(host, """
                r.open('GET', 'app:/');
                r.send();
                new Promise((resolve) => { r.ontimeout = () => resolve(`${r.readyState} ${r.status}`); })"""));
        assertFalse(host.runReadyTasks());
    }

    @ParameterizedTest
    @ValueSource(strings = {"const r = new XMLHttpRequest(); r.open('GET', 'app:/', false); r.send()", """
        crypto.subtle.importKey('raw', new Uint8Array(1), 'PBKDF2', false, ['deriveBits']).then((key) => {
          fetch('app:/');
          return crypto.subtle.deriveBits({ name: 'PBKDF2', hash: 'SHA-1', salt: new Uint8Array(), iterations: 4e9 }, key, 1e6);
        })"""})
    void closingTheContextEndsWhatWouldNotEnd(String code) {
        FetchHandler closing = _ -> {
            var _ = CompletableFuture.runAsync(
                    () -> context.close(true), CompletableFuture.delayedExecutor(500, TimeUnit.MILLISECONDS));
            return new CompletableFuture<>();
        };
        Host host = everything().fetch(closing).build().install(context);

        assertTrue(
                assertThrows(PolyglotException.class, () -> await(host, code)).isCancelled());
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "warn", "throw"})
    void aListenerHearsOfARejectionBeforeGraalJsDoes(String mode) {
        reopen(builder().option("js.unhandled-rejections", mode));
        Host host = everything().build().install(context);

        assertEquals("reason", await(host, """
                Promise.reject('reason');
                new Promise((resolve) => addEventListener('unhandledrejection', (event) => {
                  event.preventDefault();
                  resolve(event.reason);
                }))"""));
        assertEquals("", errors.toString(UTF_8));
    }

    @Test
    void aRejectionThatNoListenerHandlesFollowsGraalJsOption() {
        reopen(builder().option("js.unhandled-rejections", "throw"));
        Host host = everything().build().install(context);

        assertThrows(PolyglotException.class, () -> context.eval("js", "Promise.reject(new Error('first')); 0"));
        assertEquals(
                "Error: second",
                failure(host, "onunhandledrejection = () => {}; Promise.reject(new Error('second')); 0"));
    }

    @Test
    void aFinalizerThatThrowsEndsNothing() {
        Host host = everything().build().install(context);
        context.eval("js", """
                let finalized = 0;
                const registry = new FinalizationRegistry(() => { throw new RangeError(`number ${++finalized}`); });
                (() => { registry.register({}); registry.register({}); })()""");

        while (!await(host, "finalized").equals("2")) {
            System.gc();
        }

        assertTrue(errors.toString(UTF_8).contains("Uncaught RangeError: number 2\n"), errors.toString(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wait", "waitAsync"})
    void aWorkerThatHasEndedTakesNoNotification(String wait) throws InterruptedException {
        var workerThread = new CompletableFuture<Thread>();
        Host host = everything()
                .workers(() -> {
                    workerThread.complete(Thread.currentThread());
                    return builder().build();
                })
                .build()
                .install(context);
        await(host, """
                const cells = new Int32Array(new SharedArrayBuffer(8));
                const worker = new Worker(`data:text/javascript,onmessage = ({ data }) => {
                  Atomics.store(data, 1, 1);
                  Atomics.%s(data, 0, 0);
                }`);
                worker.postMessage(cells)""".formatted(wait));
        Thread thread = workerThread.join();
        while (await(host, "Atomics.load(cells, 1)").equals("0") || thread.getState() != Thread.State.WAITING) {
            Thread.sleep(10);
        }

        await(host, "worker.terminate()");
        thread.join();

        assertEquals("0", await(host, "Atomics.notify(cells, 0)"));
    }

    @Test
    void aTransferAllocatesNoCopy() {
        Host host = everything().build().install(context);
        int size = 64 << 20;
        await(host, "const move = (b) => structuredClone(b, { transfer: [b] }); move(new ArrayBuffer(1))");
        await(host, "const large = new ArrayBuffer(" + size + ")");
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

        long before = threads.getCurrentThreadAllocatedBytes();
        assertEquals(size + " 0", await(host, "`${move(large).byteLength} ${large.byteLength}`"));

        assertTrue(threads.getCurrentThreadAllocatedBytes() - before < size / 2);
    }

    @Test
    void everyGlobalWorksInEcmaScript2022() {
        try (Context old = Context.newBuilder("js")
                        .option("engine.WarnInterpreterOnly", "false")
                        .option("js.ecmascript-version", "2022")
                        .build();
                Host host = everything().build().install(old)) {
            Value text = host.await(old.eval("js", """
                    for (const name of Object.getOwnPropertyNames(globalThis)) globalThis[name];
                    const path = new URLPattern({ pathname: '/:name' }).exec('https://host/a').pathname.groups.name;
                    fetch('data:,' + path).then((response) => new Response(structuredClone(response.body, { transfer: [response.body] })).text())
                    """));

            assertEquals("a", text.asString());
        }
    }
}
