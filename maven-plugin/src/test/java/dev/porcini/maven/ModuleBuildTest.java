package dev.porcini.maven;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.Imports;
import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.WasmModule;
import dev.porcini.wasm.WasmName;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.text.Escapes;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the goal {@code compile} writes, and when. */
class ModuleBuildTest {
    private static final List<String> NAMES = List.of(
            "",
            "class",
            "toString",
            "wait",
            "load",
            "offer",
            "a-b",
            "a_b",
            "aB",
            "1st",
            "cèpe🍄",
            "java",
            "%s",
            "\"); int injected(); //",
            "*/ line\nbreak\r",
            "\\u0022",
            "\\",
            "\\é");

    @TempDir
    Path folder;

    private final List<String> messages = new ArrayList<>();

    private List<String> build(EngineOptions options, Path... files) throws IOException, MojoFailureException {
        messages.clear();
        SystemStreamLog log = new SystemStreamLog() {
            @Override
            public void info(CharSequence message) {
                messages.add(message.toString());
            }
        };
        new ModuleBuild(
                        options,
                        "made",
                        folder.resolve("classes"),
                        folder.resolve("sources"),
                        folder.resolve("stamps"),
                        log)
                .update(List.of(files));
        return messages;
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void anyNameStaysTextAndReachesItsFunction() throws Exception {
        StringBuilder text = new StringBuilder();
        for (String name : NAMES) {
            text.append("(import %1$s %1$s (func (result i32)))".formatted(Escapes.quoted(name)));
        }
        text.append("(import \"\" \"\" (func (result i32)))");
        for (int i = 0; i < NAMES.size(); i++) {
            text.append("(func (export %s) (result i32) (i32.add (call %d) (i32.const %2$d)))"
                    .formatted(Escapes.quoted(NAMES.get(i)), i));
        }
        text.append("(func (export \"all\") (param i64 f32 f64 v128 externref) (result i32 i32) unreachable)");
        build(EngineOptions.DEFAULT.withFuel(0), file("object.wat", text.toString()));
        Path classes = folder.resolve("classes");
        String source = folder.resolve("sources/made/Object.java").toString();
        assertEquals(
                0,
                ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", classes.toString(), source));

        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
            Thread.currentThread().setContextClassLoader(loader);
            Class<?> type = loader.loadClass("made.Object");
            Imports imports = Imports.create();
            for (Class<?> offered : type.getClasses()) {
                Object host = Proxy.newProxyInstance(loader, new Class<?>[] {offered}, (_, _, _) -> 100);
                offered.getMethod("offer", Imports.class, offered).invoke(null, imports, host);
            }
            messages.clear();
            WasmEngine engine =
                    WasmEngine.builder().fuel(1_000).onWarning(messages::add).build();
            WasmModule module =
                    (WasmModule) type.getMethod("load", WasmEngine.class).invoke(null, engine);
            Object bound = module.instantiate(imports).bind(type);
            Map<String, Object> results = new HashMap<>();
            for (Method method : type.getMethods()) {
                if (method.getParameterCount() == 0) {
                    results.put(method.getAnnotation(WasmName.class).value(), method.invoke(bound));
                }
            }
            assertEquals(NAMES.size(), results.size());
            NAMES.forEach(name -> assertEquals(100 + NAMES.indexOf(name), results.get(name), name));
            assertEquals(List.of(), messages);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    @Test
    void onlyWhatHasChangedIsBuiltAndNothingStaleStays() throws Exception {
        Path first = file("a.wat", "(func) (func)");
        Path second = file("b.wat", "(func)");
        assertEquals(List.of("Compiling a.wat", "Compiling b.wat"), build(EngineOptions.DEFAULT, first, second));
        assertEquals(
                List.of("a.wat is up to date", "b.wat is up to date"), build(EngineOptions.DEFAULT, first, second));
        Path dropped = folder.resolve("classes/META-INF/porcini/a/code/Function1.class");
        assertTrue(Files.exists(dropped));

        file("a.wat", "(func)");
        assertEquals(List.of("Compiling a.wat", "b.wat is up to date"), build(EngineOptions.DEFAULT, first, second));
        assertFalse(Files.exists(dropped));
        Files.delete(folder.resolve("sources/made/B.java"));
        assertEquals(List.of("a.wat is up to date", "Compiling b.wat"), build(EngineOptions.DEFAULT, first, second));
        assertEquals(List.of("Compiling b.wat"), build(EngineOptions.DEFAULT.withFuel(0), second));
        try (Stream<Path> all = Files.walk(folder)) {
            assertEquals(
                    List.of(),
                    all.filter(path -> path.endsWith("a") || path.endsWith("A.java"))
                            .toList());
        }
    }

    private String refusal(Path... files) {
        return assertThrows(MojoFailureException.class, () -> build(EngineOptions.DEFAULT, files))
                .getMessage();
    }

    @Test
    void aBadModuleFailsWithItsFileAndPlace() throws IOException {
        Path malformed = file("a.wat", "(func\n  nonsense)");
        Path invalid = file("b.wat", "(func\n\n  i32.add)");
        Path binary = Files.write(folder.resolve("b.wasm"), WasmEngine.parse(Files.readString(invalid)));

        assertTrue(refusal(malformed).startsWith(malformed + ":2:3: "), refusal(malformed));
        assertTrue(refusal(invalid).startsWith(invalid + ":3:3: "), refusal(invalid));
        assertTrue(refusal(binary).startsWith(binary + ":0x17: type mismatch"), refusal(binary));
        assertTrue(refusal(invalid, binary).endsWith("would both be the module b"));
        assertFalse(Files.exists(folder.resolve("classes")));
    }
}
