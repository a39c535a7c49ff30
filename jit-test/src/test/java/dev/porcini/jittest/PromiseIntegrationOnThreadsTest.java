package dev.porcini.jittest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.shell.Main;
import dev.porcini.shell.session.JsProgram;
import dev.porcini.shell.session.Session;
import dev.porcini.shell.session.SessionSettings;
import dev.porcini.wasm.internal.engine.EngineOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ref.WeakReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

/** This JVM has continuations, so the suite tests promising calls on those. Here they run on virtual threads. */
class PromiseIntegrationOnThreadsTest {
    private static final String ROOT = System.getProperty("porcini.root");

    @Test
    void passesTheSameTestOnAJvmWithNoFlags() throws IOException, InterruptedException {
        Process shell = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dporcini.root=" + ROOT,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "jit-test",
                        ROOT + "/jit-test/tests/js-api/promise-integration.mjs")
                .redirectErrorStream(true)
                .start();
        String output = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertEquals(0, shell.waitFor(), output);
        assertTrue(output.contains("1 passed, 0 failed"), output);
    }

    /** With JavaScript on a virtual thread, the optimizing runtime makes the JVM keep all that have not ended. */
    @Test
    void endsAbandonedCallsWhereTheJvmKeepsTheirThreads() throws ExecutionException, InterruptedException {
        FutureTask<WeakReference<Object>> run = new FutureTask<>(PromiseIntegrationOnThreadsTest::abandonTwoCalls);
        Thread.startVirtualThread(run);
        WeakReference<Object> closedRealm = run.get();

        for (int attempt = 0; attempt < 50 && !closedRealm.refersTo(null); attempt++) {
            System.gc();
            Thread.sleep(20);
        }
        assertTrue(closedRealm.refersTo(null));
    }

    private static WeakReference<Object> abandonTwoCalls() {
        OutputStream ignored = OutputStream.nullOutputStream();
        SessionSettings settings =
                new SessionSettings(EngineOptions.DEFAULT, List.of(), null, ignored, ignored, null, false);
        try (Session session = new Session(settings)) {
            session.run(new JsProgram("test", null, """
                    let promise = () => new Promise(() => {});
                    const hold = WebAssembly.promising(wasmEval(wasmTextToBinary(`(module (import "m" "wait" (func))
                      (func (export "f") (param externref) (result externref) call 0 local.get 0))`), {
                      m: { wait: new WebAssembly.Suspending(() => promise()) },
                    }).exports.f);
                    const held = ((object) => (hold(object), new WeakRef(object)))({});
                    for (let attempt = 0; attempt < 50 && held.deref(); attempt++) {
                      await new Promise((resolve) => setTimeout(resolve, 20));
                      gc();
                    }
                    assertEq(held.deref(), undefined);

                    // This call's own frame holds its promise, so only closing can end it.
                    const never = promise();
                    promise = () => never;
                    void hold(never);
                    """, JsProgram.Goal.MODULE));
            return new WeakReference<>(session.host().realm());
        }
    }
}
