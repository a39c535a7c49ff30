package dev.porcini.wasm.internal.cache;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.porcini.wasm.CompileException;
import dev.porcini.wasm.TrapException;
import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.WasmInstance;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.ModuleBytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A new engine stands for a new process. Code that is planted under another module's key shows when stored code runs. */
class CodeCacheTest {
    public interface First {
        int first();
    }

    public interface Pair extends First {
        int second();
    }

    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private Path folder;

    @BeforeEach
    void nameFolder(@TempDir Path parent) {
        folder = parent.resolve("a cache/code");
    }

    private static byte[] giving(int result) {
        return WasmEngine.parse("""
                (func (export "first") (result i32) (i32.const %d))
                (func (export "second") (result i32) (i32.extend8_s (i32.const %d)))""".formatted(result, -result));
    }

    private WasmEngine.Builder engine() {
        return WasmEngine.builder().codeCache(folder).onWarning(warnings::add);
    }

    private static int first(WasmEngine.Builder engine, byte[] module) {
        try (WasmInstance instance = engine.build().compile(module).instantiate()) {
            return instance.bind(First.class).first();
        } finally {
            CacheWriter.flush();
        }
    }

    private static String keyOf(byte[] module) throws IOException {
        return CacheKey.of(new ModuleBytes(module), EngineOptions.DEFAULT);
    }

    private Path entryOf(byte[] module) throws IOException {
        return folder.resolve(keyOf(module) + ".code");
    }

    private CacheEntry read(byte[] module) throws IOException {
        return CacheEntry.parse(keyOf(module), Files.readAllBytes(entryOf(module)));
    }

    /** Stores code that gives 2 for the module that gives 1. */
    private void plant() throws IOException {
        assertEquals(2, first(engine(), giving(2)));
        new CacheFolder(folder, CodeCache.DEFAULT_BYTES)
                .write(
                        keyOf(giving(1)),
                        CacheEntry.merge(
                                keyOf(giving(1)),
                                new BitSet(),
                                null,
                                read(giving(2)).groups()));
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    private void needPosix() {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    }

    @Test
    void storedCodeRunsAndWhatItLacksIsAdded() throws IOException {
        plant();

        try (WasmInstance instance = engine().build().compile(giving(1)).instantiate()) {
            assertEquals(2, instance.bind(Pair.class).first());
            assertEquals(-1, instance.bind(Pair.class).second());
        }
        CacheWriter.flush();

        assertNotNull(read(giving(1)).read("Function0.class"));
        assertNotNull(read(giving(1)).read("Function1.class"));
        assertEquals(List.of(), warnings);
    }

    @Test
    void codeForOtherSettingsIsNotTaken() throws IOException {
        plant();

        assertEquals(1, first(engine().fuel(10), giving(1)));
        assertEquals(1, first(engine().allocation(10), giving(1)));
        assertThrows(TrapException.class, () -> first(engine().fuel(0), giving(1)));
        assertThrows(CompileException.class, () -> first(engine().features("1.0"), giving(1)));
        assertEquals(2, first(engine(), giving(1)));
    }

    @Test
    void aDamagedEntryIsThrownAwayAndMadeAgain() throws IOException {
        plant();
        byte[] whole = Files.readAllBytes(entryOf(giving(1)));
        Random random = new Random(1);
        List<byte[]> damaged = new ArrayList<>(List.of(new byte[0], Files.readAllBytes(entryOf(giving(2)))));
        for (int i = 0; i < 20; i++) {
            byte[] flipped = whole.clone();
            flipped[random.nextInt(whole.length)] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            damaged.add(flipped);
            damaged.add(Arrays.copyOf(whole, random.nextInt(whole.length)));
        }

        for (byte[] file : damaged) {
            Files.write(entryOf(giving(1)), file);
            assertEquals(1, first(engine(), giving(1)));
            assertNotNull(read(giving(1)));
        }
        assertEquals(List.of(), warnings);
    }

    @Test
    void theFolderAndItsFilesArePrivate() throws IOException {
        needPosix();
        plant();

        assertEquals("rwx------", PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)));
        assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(entryOf(giving(2)))));
        Files.setPosixFilePermissions(entryOf(giving(1)), PosixFilePermissions.fromString("rw-rw----"));
        assertEquals(1, first(engine(), giving(1)));
    }

    @Test
    void aFolderThatOthersCanWriteToIsNeitherReadNorWritten() throws IOException {
        needPosix();
        plant();
        List<Path> before = files();
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xrwx"));

        assertEquals(1, first(engine(), giving(1)));
        assertEquals(3, first(engine(), giving(3)));

        assertEquals(before, files());
        assertEquals(
                "the code cache " + folder
                        + " cannot be used: other users can write to it; chmod go-w makes it private",
                warnings.getFirst());
    }

    @Test
    void aFolderThatCannotBeMadeIsOneWarning() throws IOException {
        Files.createDirectories(folder.getParent());
        Files.writeString(folder, "");
        WasmEngine engine = engine().build();

        assertEquals(1, engine.compile(giving(1)).instantiate().bind(Pair.class).first());
        assertEquals(
                -2, engine.compile(giving(2)).instantiate().bind(Pair.class).second());

        assertEquals(List.of("the code cache " + folder + " cannot be used: it is not a folder"), warnings);
    }

    @Test
    void theEntriesThatWereUsedLongestAgoMakeRoom() throws IOException {
        WasmEngine.Builder roomForTwo = engine().codeCache(folder, 600 << 10);
        first(roomForTwo, giving(1));
        first(roomForTwo, giving(2));
        Path notes = Files.writeString(folder.resolve("notes.code"), "mine");
        Path abandoned = Files.writeString(folder.resolve(keyOf(giving(1)) + ".1.code-new"), "half");
        int age = 0;
        for (Path file : List.of(notes, abandoned, entryOf(giving(1)), entryOf(giving(2)))) {
            Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000L * ++age));
        }

        first(roomForTwo, giving(1));
        first(roomForTwo, giving(3));

        assertEquals(
                Stream.of(notes, entryOf(giving(1)), entryOf(giving(3)))
                        .sorted()
                        .toList(),
                files());
    }

    @Test
    void writersThatDoNotKnowOfEachOtherNeverShowAReaderHalfAnEntry() throws IOException {
        plant();
        String key = keyOf(giving(1));
        byte[] whole = Files.readAllBytes(entryOf(giving(1)));

        IntStream.range(0, 400).parallel().forEach(_ -> {
            try {
                CacheFolder own = new CacheFolder(folder, CodeCache.DEFAULT_BYTES);
                own.write(key, whole);
                assertNotNull(own.read(key));
            } catch (IOException failure) {
                throw new AssertionError(failure);
            }
        });

        assertArrayEquals(whole, Files.readAllBytes(entryOf(giving(1))));
        assertEquals(2, files().size());
    }

    @Test
    void aTrapInAStoredPieceOfALargeFunctionHasItsPlace() throws IOException {
        byte[] module = WasmEngine.parse("(memory 1) (func (export \"first\") (result i32) (local i32)"
                + "(i32.store (local.get 0) (i32.const 123456789))".repeat(8_000) + "(i32.load (i32.const -1)))");

        TrapException fresh = assertThrows(TrapException.class, () -> first(engine(), module));
        long size = Files.size(entryOf(module));
        TrapException stored = assertThrows(TrapException.class, () -> first(engine(), module));

        assertEquals(fresh.getStackTrace()[0].toString(), stored.getStackTrace()[0].toString());
        assertTrue(
                stored.getStackTrace()[0].toString().contains(Integer.toHexString(module.length - 4)),
                stored.getStackTrace()[0]::toString);
        assertEquals(size, Files.size(entryOf(module)));
    }
}
