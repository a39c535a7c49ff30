package dev.porcini.maven;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;

import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.internal.aot.StoredFiles;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.ModuleBytes;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the goal {@code compile-packages} stores, and that an engine finds it from the bytes alone. */
class PackageBuildTest {
    @TempDir
    Path folder;

    private final List<String> messages = new ArrayList<>();
    private Path jar;

    private static byte[] giving(int result) {
        return WasmEngine.parse("(func (export \"getAsInt\") (result i32) (i32.const " + result + "))");
    }

    @BeforeEach
    void install() throws IOException {
        Path files = Files.createDirectories(folder.resolve("node_modules/a/dist"));
        Files.write(files.resolve("one.wasm"), giving(1));
        Files.write(files.resolve("same.wasm"), giving(1));
        Files.writeString(files.resolve("text.wasm"), "no module");
        jar = folder.resolve("b.jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            zip.putNextEntry(new ZipEntry("META-INF/resources/webjars/b/1.0/two.wasm"));
            zip.write(giving(2));
        }
    }

    private List<String> build(String... includes) throws Exception {
        messages.clear();
        SystemStreamLog log = new SystemStreamLog() {
            @Override
            public void info(CharSequence message) {
                messages.add(message.toString());
            }

            @Override
            public void warn(CharSequence message) {
                messages.add("warning: " + message);
            }
        };
        new PackageBuild(
                        EngineOptions.DEFAULT,
                        folder.resolve("classes"),
                        folder.resolve("stamps"),
                        List.of(includes),
                        log)
                .update(folder.resolve("node_modules"), List.of(jar));
        return messages;
    }

    private Path codeOf(int result) {
        return folder.resolve("classes")
                .resolve(StoredFiles.folderOf("sha256-" + ModuleBytes.digestOf(giving(result))));
    }

    private int call(WasmEngine.Builder engine, int result) throws IOException {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.resolve("classes").toUri().toURL()})) {
            Thread.currentThread().setContextClassLoader(loader);
            return engine.build()
                    .compile(giving(result))
                    .instantiate()
                    .bind(IntSupplier.class)
                    .getAsInt();
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    @Test
    void compileFindsTheStoredCodeOfItsBytes() throws Exception {
        build();
        // Only stored code can give the other module's result.
        Files.copy(
                codeOf(2).resolve("code/Function0.class"),
                codeOf(1).resolve("code/Function0.class"),
                StandardCopyOption.REPLACE_EXISTING);
        messages.clear();

        assertEquals(2, call(WasmEngine.builder().onWarning(messages::add), 1));
        assertEquals(3, call(WasmEngine.builder().onWarning(messages::add), 3));
        assertEquals(List.of(), messages);
        assertEquals(1, call(WasmEngine.builder().fuel(10).onWarning(messages::add), 1));
        assertLinesMatch(List.of(".* is compiled as it runs, since the engine counts fuel, .*"), messages);
    }

    @Test
    void eachModuleIsBuiltOnceAndWhatIsLeftOutIsRemoved() throws Exception {
        assertLinesMatch(
                List.of(
                        "Compiling a/dist/one.wasm",
                        "Compiling a/dist/text.wasm",
                        "warning: a/dist/text.wasm:0x0: magic header not detected.*; no code is stored for it",
                        "Compiling webjars/b/1.0/two.wasm"),
                build());

        assertEquals(List.of("webjars/b/1.0/two.wasm is up to date"), build("**/two.wasm"));

        assertFalse(Files.exists(codeOf(1)));
        assertFalse(Files.exists(
                folder.resolve("classes").resolve(StoredFiles.indexEntryOf(ModuleBytes.digestOf(giving(1))))));
        assertLinesMatch(List.of("warning: no .wasm file is in .*"), build("nothing"));
    }
}
