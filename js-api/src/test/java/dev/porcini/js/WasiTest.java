package dev.porcini.js;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.WasmEngine;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The class WASI as an embedder grants it. */
class WasiTest {
    /** Prints a word, makes a folder of that name in its first granted folder, and exits with that call's error. */
    private static final byte[] GUEST = WasmEngine.parse("""
            (import "wasi_snapshot_preview1" "fd_write" (func $write (param i32 i32 i32 i32) (result i32)))
            (import "wasi_snapshot_preview1" "path_create_directory" (func $make (param i32 i32 i32) (result i32)))
            (import "wasi_snapshot_preview1" "proc_exit" (func $exit (param i32)))
            (memory (export "memory") 1)
            (data (i32.const 0) "\\08\\00\\00\\00\\04\\00\\00\\00made")
            (func (export "_start")
              (drop (call $write (i32.const 1) (i32.const 0) (i32.const 1) (i32.const 16)))
              (call $exit (call $make (i32.const 3) (i32.const 8) (i32.const 4))))""");

    private static final int EBADF = 8;
    private static final int EROFS = 69;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final Context context =
            Context.newBuilder("js").engine(PorciniTest.ENGINE).out(out).build();

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        context.close(true);
    }

    private int run(Object... preopens) {
        return runWith("preopens", preopens);
    }

    private int runWith(String option, Object... preopens) {
        Value start = context.eval("js", """
                (bytes, option) => (...names) => {
                  const wasi = new WASI({ version: 'preview1', [option]: { ...names } });
                  const module = new WebAssembly.Module(Uint8Array.from(JSON.parse(bytes)));
                  return wasi.start(new WebAssembly.Instance(module, wasi.getImportObject()));
                }""");
        return start.execute(Arrays.toString(GUEST), option).execute(preopens).asInt();
    }

    @Test
    void isAbsentUnlessAskedFor() {
        Porcini.builder().webApis(WebApi.values()).build().install(context);

        assertEquals("undefined", context.eval("js", "typeof WASI").asString());
    }

    @Test
    void aGuestSeesNoFolderThatItsScriptDidNotName() {
        Porcini.builder().wasi(Map.of("work", folder)).build().install(context);

        assertEquals(EBADF, run());
        assertEquals("made", out.toString(UTF_8));
        assertFalse(Files.exists(folder.resolve("made")));
    }

    @Test
    void aScriptCanGrantAFolderForReadingOnly() {
        Porcini.builder().wasi(Map.of("work", folder)).build().install(context);

        assertEquals(EROFS, runWith("readOnlyPreopens", "work"));
        assertFalse(Files.exists(folder.resolve("made")));
        assertThrows(PolyglotException.class, () -> runWith("readOnlyPreopens", folder.toString()));
    }

    @Test
    void aScriptCanNameOnlyWhatTheEmbedderGave() {
        Porcini.builder().wasi(Map.of("work", folder)).build().install(context);

        for (String name : List.of(folder.toString(), "work/..", "work/", ".", "")) {
            var refusal = assertThrows(PolyglotException.class, () -> run(name));
            assertEquals(
                    "Error: WASI: cannot grant " + name + ": this context has no access to it", refusal.getMessage());
        }
        assertEquals(0, run("work"));
        assertTrue(Files.isDirectory(folder.resolve("made")));
    }

    @Test
    void aFolderCanBeOfAnyFileSystem() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
            Porcini.builder().wasi(Map.of("/", zip.getPath("/"))).build().install(context);

            assertEquals(0, run("/"));
            assertTrue(Files.isDirectory(zip.getPath("/made")));
        }
    }
}
