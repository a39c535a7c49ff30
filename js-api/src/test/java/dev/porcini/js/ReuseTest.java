package dev.porcini.js;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.internal.aot.StoredFiles;
import dev.porcini.wasm.internal.engine.EngineOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The contexts of one {@code Porcini} share a package's code and its parsed glue, and nothing else of it. */
class ReuseTest {
    private static final byte[] MODULE = WasmEngine.parse("""
            (import "host" "call" (func $call)) (func (export "call") (call $call)) (func (export "trap") unreachable)""");

    @TempDir
    Path folder;

    private final ByteArrayOutputStream log = new ByteArrayOutputStream();

    @BeforeEach
    void install() throws IOException {
        Path files = Files.createDirectories(folder.resolve("node_modules/glue"));
        Files.write(files.resolve("secret-name.wasm"), MODULE);
        Files.writeString(files.resolve("common.cjs"), "exports.one = 1;");
        Files.writeString(files.resolve("index.mjs"), """
                import './common.cjs';
                const get = () => fetch(new URL('secret-name.wasm', import.meta.url));
                export const streamed = async (call) => (await WebAssembly.instantiateStreaming(get(), { host: { call } })).instance.exports;
                export const whole = async (call) =>
                  (await WebAssembly.instantiate(await (await get()).arrayBuffer(), { host: { call } })).instance.exports;
                export const stackOf = (action) => { try { action(); } catch (error) { return error.stack; } };""");
    }

    private Porcini.Builder porcini() {
        return Porcini.builder().webApis(WebApi.values()).modules(folder.resolve("node_modules"));
    }

    private Engine newEngine() {
        return Engine.newBuilder("js")
                .allowExperimentalOptions(true)
                .option("engine.WarnInterpreterOnly", "false")
                .option("engine.TraceSourceCacheDetails", "true")
                .logHandler(log)
                .build();
    }

    private static <T> T inNewContext(Porcini porcini, Engine engine, Function<Host, T> work) {
        try (Context context = Context.newBuilder("js")
                        .engine(engine)
                        .allowHostAccess(HostAccess.ALL)
                        .build();
                Host host = porcini.install(context)) {
            return work.apply(host);
        }
    }

    private static Value exportsOf(Host host, String way, Runnable call) {
        return host.await(host.importModule("glue/index.mjs").invokeMember(way, call));
    }

    private static String stackOfTrap(Host host, String way) {
        Value trap = exportsOf(host, way, () -> {}).getMember("trap");
        return host.importModule("glue/index.mjs").invokeMember("stackOf", trap).asString();
    }

    /** The class of the Wasm function that calls the import. */
    private static Class<?> codeIn(Host host) {
        List<Class<?>> callers = new ArrayList<>();
        Runnable note = () -> StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .forEach(frame -> callers.add(frame.getDeclaringClass()));
        exportsOf(host, "whole", note).invokeMember("call");
        return callers.stream()
                .filter(type -> type.getSimpleName().equals("Function1"))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aLaterContextRunsTheSameClassesAndParsesNothing() {
        Porcini porcini = porcini().build();
        try (Engine engine = newEngine()) {
            int first = System.identityHashCode(inNewContext(porcini, engine, ReuseTest::codeIn));
            assertEquals(2, parsesOfGlue());
            System.gc();

            assertEquals(first, System.identityHashCode(inNewContext(porcini, engine, ReuseTest::codeIn)));
            assertEquals(2, parsesOfGlue());
        }
    }

    private long parsesOfGlue() {
        return log.toString(StandardCharsets.UTF_8)
                .lines()
                .filter(line -> line.contains("source-cache-miss")
                        && (line.contains("index.mjs") || line.contains("common.cjs")))
                .count();
    }

    @Test
    void noContextSeesWhereAnotherGotTheSameBytes() {
        Porcini porcini = porcini().build();
        try (Engine engine = newEngine()) {
            String named = inNewContext(porcini, engine, host -> stackOfTrap(host, "streamed"));
            String unnamed = inNewContext(porcini, engine, host -> stackOfTrap(host, "whole"));

            assertTrue(named.contains("secret-name.wasm:wasm-function[2]"), named);
            assertTrue(unnamed.contains("wasm://wasm/"), unnamed);
            assertFalse(unnamed.contains("secret-name"), unnamed);
        }
    }

    @Test
    void glueFindsTheCodeThatIsStoredBesideItsPackage() throws IOException {
        var module = new dev.porcini.wasm.internal.engine.Engine(EngineOptions.DEFAULT).validate(MODULE);
        new StoredFiles(module, EngineOptions.DEFAULT)
                .writeCodeTo(
                        (path, bytes) -> {
                            Files.createDirectories(folder.resolve(path).getParent());
                            Files.write(folder.resolve(path), bytes);
                        },
                        "stored",
                        _ -> {});
        List<String> asked = new CopyOnWriteArrayList<>();
        try (Engine engine = newEngine();
                URLClassLoader loader =
                        new URLClassLoader(new URL[] {folder.toUri().toURL()}) {
                            @Override
                            public URL findResource(String name) {
                                URL found = super.findResource(name);
                                asked.add(found == null ? "" : name);
                                return found;
                            }
                        }) {
            Porcini porcini = Porcini.builder()
                    .webApis(WebApi.values())
                    .modules(loader, "node_modules")
                    .build();

            inNewContext(porcini, engine, ReuseTest::codeIn);
        }

        assertTrue(asked.contains("META-INF/porcini/stored/code/Function1.class"), asked::toString);
    }
}
