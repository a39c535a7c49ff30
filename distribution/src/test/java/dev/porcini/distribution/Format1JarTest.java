package dev.porcini.distribution;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Jars that users have stored keep opening. Commit 9608ac0 wrote {@code ledger.jar} from {@code ledger.wat}. Its copies
 * of that engine and of ASM were then deleted, since a later engine reads neither; every other entry is as it was
 * written. The file must never be made again by a later build.
 */
@Timeout(900)
class Format1JarTest {
    private static final Path STORED = Run.ROOT.resolve("distribution/src/test/resources/format-1/ledger.jar");
    private static final List<String> SHORT_RUN = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
    private static final String RESULTS = "kept\nstored in format 1\n100\n";

    @TempDir
    static Path folder;

    private static Archive archive;

    @BeforeAll
    static void prepare() throws IOException {
        archive = Archive.unpack(folder);
        Files.writeString(folder.resolve("Load.java"), """
                import dev.porcini.wasm.*;
                public class Load {
                    public int puts(WasmInstance guest, int address) {
                        IO.println(guest.memory("memory").readString(address, 18));
                        return 0;
                    }
                    void main() throws Throwable {
                        WasmModule module = WasmEngine.builder().onWarning(IO::println).build().load("ledger");
                        IO.println(new String(module.customSections("note").getFirst()));
                        IO.println(module.instantiate(Imports.create().methods("env", this)).function("main").invoke());
                    }
                }
                """);
    }

    private static String load(Path jar) throws IOException, InterruptedException {
        return Run.java(folder, SHORT_RUN, "-cp", archive.classPath() + File.pathSeparator + jar, "Load.java")
                .output();
    }

    private static byte[] binaryIn(Path jar) throws IOException {
        try (FileSystem files = FileSystems.newFileSystem(jar)) {
            return Files.readAllBytes(files.getPath("META-INF/porcini/ledger/module.wasm"));
        }
    }

    @Test
    void itLoadsAndIsCompiledAsItRuns() throws IOException, InterruptedException {
        assertEquals(
                "the module \"ledger\" is compiled as it runs, since another build of Porcini generated its code;"
                        + " porcini compile renews the jar\n" + RESULTS,
                load(STORED));
    }

    @Test
    void renewedItHasTheSameModuleAndCodeThatServes() throws IOException, InterruptedException {
        Path renewed = folder.resolve("renewed.jar");
        ProcessBuilder compile =
                Run.command(folder, archive.home().resolve("bin/porcini"), "compile", STORED, "-o", renewed);
        compile.environment().put("PORCINI_AOT", "no");

        assertEquals(new Run(0, "", ""), Run.of(compile, ""));

        assertArrayEquals(binaryIn(STORED), binaryIn(renewed));
        assertEquals(RESULTS, load(renewed));
        assertEquals(new Run(100, "stored in format 1\n", ""), Run.java(folder, SHORT_RUN, "-jar", renewed));
    }
}
