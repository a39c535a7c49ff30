package dev.porcini.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** An application on the module path, with Graal, and beside a GraalJS that does not fit. */
@Timeout(900)
class OtherSetupsTest {
    private static final String PORCINI = "js-api|wasm-engine|asm|jspecify";
    private static final String TRUFFLE = "polyglot|truffle-\\w+|collections|word|nativeimage|jniutils|regex|icu4j|xz";
    private static final List<String> SHORT_RUN = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    @TempDir
    static Path folder;

    private static Archive archive;

    @BeforeAll
    static void compile() throws IOException, InterruptedException {
        archive = Archive.unpack(folder);
        Path sources = Files.createDirectory(folder.resolve("sources"));
        Path descriptor = Files.writeString(sources.resolve("module-info.java"), """
                module example {
                    requires dev.porcini.js;
                    requires dev.porcini.wasm;
                    requires org.graalvm.polyglot;
                }
                """);
        Path source = archive.example("maven/src/main/java/example/Hello.java");
        Run.of(Run.command(folder, Run.tool("javac"), "-p", everything(), "-d", "app", descriptor, source), "")
                .output();
    }

    private static String path(String names) throws IOException {
        return "app" + File.pathSeparator + Archive.pathOf(archive.jars("lib", names));
    }

    private static String everything() throws IOException {
        return path(PORCINI + "|js-language|" + TRUFFLE);
    }

    /** Runs the application, and then again with the flags that its error asks for. */
    private static String runAsAdvised(Object... arguments) throws IOException, InterruptedException {
        Run refused = Run.java(folder, SHORT_RUN, List.of(arguments));
        List<String> flags =
                refused.err().lines().filter(line -> line.startsWith("--")).toList();
        assertFalse(flags.isEmpty(), refused.err());
        return Run.java(folder, SHORT_RUN, flags, List.of(arguments)).output();
    }

    @Test
    void onTheModulePathTheErrorListsTheFlagsThatMakeItWork() throws IOException, InterruptedException {
        assertEquals(
                "The answer is 42\nTiers: [BASELINE]\n",
                runAsAdvised("-p", everything(), "-m", "example/example.Hello"));
    }

    @Test
    void soItDoesWithGraal() throws IOException, InterruptedException {
        assertEquals(
                "The answer is 42\nTiers: [BASELINE, OPTIMIZING]\n",
                runAsAdvised(
                        "@" + archive.home().resolve("lib/launcher/graal.flags"),
                        "--upgrade-module-path=" + archive.home().resolve("lib/graal/compiler.jar"),
                        List.of("-p", everything(), "-m", "example/example.Hello")));
    }

    @Test
    void soItDoesWhereOnlyGraalJsIsOnTheModulePath() throws IOException, InterruptedException {
        assertEquals(
                "The answer is 42\nTiers: [BASELINE]\n",
                runAsAdvised(
                        List.of("-p", Archive.pathOf(archive.jars("lib", "js-language|" + TRUFFLE))),
                        List.of("--add-modules=org.graalvm.js", "-cp", path(PORCINI), "example.Hello")));
    }

    @Test
    void soItDoesForTheEngineAlone() throws IOException, InterruptedException {
        Path program = Files.writeString(folder.resolve("Alone.java"), """
                import dev.porcini.wasm.*;
                void main() {
                    byte[] bytes = WasmEngine.parse("(func (export \\"getAsInt\\") (result i32) i32.const 7)");
                    IO.println(WasmEngine.create().compile(bytes).instantiate().bind(IntSupplier.class).getAsInt());
                }
                """);
        String engine = Archive.pathOf(archive.jars("lib", "wasm-engine|asm|" + TRUFFLE));

        assertEquals("7\n", runAsAdvised("-p", engine, "--add-modules=dev.porcini.wasm", program));
    }

    /** The jar has none of the other classes, as any of them may be missing from another version. */
    @Test
    void anotherVersionOfGraalJsIsNamed() throws IOException, InterruptedException {
        String realm = "com/oracle/truffle/js/runtime/JSRealm.class";
        Path other = folder.resolve("other.jar");
        try (FileSystem from = FileSystems.newFileSystem(
                        archive.jars("lib", "js-language").getFirst());
                FileSystem to = FileSystems.newFileSystem(other, Map.of("create", "true"))) {
            Files.createDirectories(to.getPath(realm).getParent());
            Files.copy(from.getPath(realm), to.getPath(realm));
            Files.createDirectory(to.getPath("META-INF"));
            String manifest = Files.readString(from.getPath("META-INF/MANIFEST.MF"));
            Files.writeString(
                    to.getPath("META-INF/MANIFEST.MF"),
                    manifest.replaceAll("(Implementation-Version:) \\S+", "$1 24.2.1"));
        }

        Run run = Run.java(folder, "-cp", path(PORCINI + "|" + TRUFFLE) + File.pathSeparator + other, "example.Hello");

        assertTrue(run.err().contains("Porcini needs GraalJS 25.0.3, but this is GraalJS 24.2.1"), run.err());
    }

    @Test
    void aMissingGraalJsIsNamed() throws IOException, InterruptedException {
        Run run = Run.java(folder, "-cp", path(PORCINI + "|" + TRUFFLE), "example.Hello");

        assertTrue(run.err().contains("add org.graalvm.js:js-language:25.0.3"), run.err());
    }
}
