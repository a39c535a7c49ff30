package dev.porcini.wasm.internal.wasi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.programs.Clang;
import dev.porcini.wasm.internal.programs.Programs;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WasiTest {
    @TempDir
    Path folder;

    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    private Wasi.FolderOpener host = HostDirectory::granted;

    private int run(byte[] program, WasiOptions options) throws Exception {
        CompiledModule module = new Engine(EngineOptions.DEFAULT).compile(program);
        try (Wasi wasi = new Wasi(options, host)) {
            List<External> imports = new ArrayList<>();
            for (ValidModule.Import wanted : module.module().imports()) {
                imports.add(wasi.function(wanted.name(), imports.size()));
            }
            Instance instance = module.instantiate(imports);
            wasi.setMemory((Memory) instance.export("memory"));
            Programs.call(instance, "_start");
            return 0;
        } catch (WasiExit exit) {
            return exit.status();
        }
    }

    private WasiOptions options(Map<String, Path> directories, InputStream in, OutputStream out) {
        return new WasiOptions(List.of(), Map.of(), directories, Set.of(), in, out, err, _ -> false, false);
    }

    private WasiOptions granting(Map<String, Path> directories) {
        return options(directories, InputStream.nullInputStream(), OutputStream.nullOutputStream());
    }

    private void assertSucceeds(String program, WasiOptions options) throws Exception {
        int status = run(Clang.command(program), options);
        assertEquals("", err.toString(UTF_8));
        assertEquals(0, status);
    }

    @Test
    void aGuestGetsItsArgumentsEnvironmentAndStreams() throws Exception {
        String text = "line\n".repeat(30_000);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        InputStream in = new ByteArrayInputStream(text.getBytes(UTF_8));
        int status = run(
                Clang.command("process"),
                new WasiOptions(
                        List.of("name", "", "cèpe"),
                        Map.of("KEY", "a=b"),
                        Map.of(),
                        Set.of(),
                        in,
                        out,
                        err,
                        number -> number == 2,
                        false));
        assertEquals("done", err.toString(UTF_8));
        assertEquals("[name][][cèpe]{KEY=a=b}" + text.toUpperCase(Locale.ROOT), out.toString(UTF_8));
        assertEquals(3, status);
    }

    @Test
    void pollingWaitsForInput() throws Exception {
        Pipe pipe = Pipe.open();
        OutputStream answer = new OutputStream() {
            @Override
            public void write(int character) throws IOException {
                if (character == '\n') {
                    pipe.sink().write(UTF_8.encode("ping"));
                    pipe.sink().close();
                }
            }

            @Override
            public void write(byte[] bytes, int start, int length) throws IOException {
                write(bytes[start + length - 1]);
            }
        };
        try (InputStream in = Channels.newInputStream(pipe.source())) {
            assertSucceeds("polling", options(Map.of(), in, answer));
        }
    }

    @Test
    void anInterruptEndsAGuestThatWaits() throws Exception {
        byte[] program = Clang.command("polling");
        Pipe silent = Pipe.open();
        OutputStream interrupter = new ByteArrayOutputStream() {
            @Override
            public void flush() {
                Thread.currentThread().interrupt();
            }
        };
        try (InputStream in = Channels.newInputStream(silent.source())) {
            Trap trap = assertThrows(Trap.class, () -> run(program, options(Map.of(), in, interrupter)));
            assertEquals(TrapKind.INTERRUPTED, trap.kind());
            assertTrue(Thread.interrupted());
        } finally {
            silent.sink().close();
        }
    }

    @ParameterizedTest
    @EnumSource
    void filesWorkOnDisk(Guest.Host chosen) throws Exception {
        host = chosen;
        assertFilesWork(folder);
    }

    @Test
    void filesWorkInAZip() throws Exception {
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("data.zip"), Map.of("create", "true"))) {
            assertFilesWork(zip.getPath("/"));
        }
    }

    private void assertFilesWork(Path root) throws Exception {
        Files.writeString(root.resolve("given.txt"), "from the host");
        assertSucceeds("files", granting(Map.of("/data", root)));
        assertEquals("from the host and the guest", Files.readString(root.resolve("made/result.txt")));
        assertEquals(List.of(root.resolve("made")), list(root));
    }

    @ParameterizedTest
    @EnumSource
    void linksWorkAndDescriptorsFollowRenames(Guest.Host chosen) throws Exception {
        host = chosen;
        assertSucceeds("links", granting(Map.of("/data", folder)));
    }

    @ParameterizedTest
    @EnumSource
    void aGuestStaysInItsFolders(Guest.Host chosen) throws Exception {
        host = chosen;
        Path outside = Files.createDirectory(folder.resolve("private"));
        Path note = Files.writeString(outside.resolve("note"), "untouched");
        FileTime written = Files.getLastModifiedTime(note);
        Path data = Files.createDirectory(folder.resolve("data"));
        Files.createSymbolicLink(data.resolve("relative"), Path.of("../private"));
        Files.createSymbolicLink(data.resolve("absolute"), outside);
        Map<String, Path> grants = new LinkedHashMap<>();
        grants.put("/data", data);
        grants.put("/inner", Files.createDirectory(data.resolve("inner")));

        assertSucceeds("confinement", granting(grants));
        assertEquals(List.of(note), list(outside));
        assertEquals("untouched", Files.readString(note));
        assertEquals(written, Files.getLastModifiedTime(note));
    }

    @Test
    void badGrantsAreRefused() {
        Path missing = folder.resolve("missing");
        assertEquals(
                missing + ": no such folder",
                assertThrows(IOException.class, () -> new Wasi(granting(Map.of("/", missing))))
                        .getMessage());
        assertThrows(IllegalArgumentException.class, () -> granting(Map.of("a\0b", folder)));
    }

    private static List<Path> list(Path directory) throws IOException {
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.toList();
        }
    }
}
