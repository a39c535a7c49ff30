package dev.porcini.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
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

    /** The application names neither ASM nor Truffle, and needs each kind of generated class and adapter. */
    @Test
    void theEngineAloneNeedsNoFlags() throws IOException, InterruptedException {
        Path sources = Files.createDirectory(folder.resolve("alone-sources"));
        Path descriptor = Files.writeString(sources.resolve("module-info.java"), """
                module alone {
                    requires dev.porcini.wasm;
                    opens alone to dev.porcini.wasm;
                }
                """);
        Path source = Files.writeString(sources.resolve("Main.java"), """
                package alone;
                import dev.porcini.wasm.*;
                import java.util.function.*;
                public class Main {
                    interface Guest { int run(); }
                    public int twice(int value) { return 2 * value; }
                    void main() throws Throwable {
                        WasmModule module = WasmEngine.create().compile(WasmEngine.parse(\"""
                            (type $cell (struct (field i32)))
                            (import "host" "twice" (func $twice (param i32) (result i32)))
                            (import "host" "seven" (func $seven (result i32)))
                            (memory 1)
                            (table funcref (elem $twice))
                            (func (export "run") (export "getAsInt") (result i32)
                              (i32.store (i32.const 0) (struct.get $cell 0 (struct.new $cell (call $seven))))
                              (call_indirect (param i32) (result i32) (i32.popcnt (i32.load (i32.const 0))) (i32.const 0)))
                            \"""));
                        WasmInstance instance = module.instantiate(
                                Imports.create().methods("host", this).function("host", "seven", IntSupplier.class, () -> 7));
                        IO.println(instance.bind(Guest.class).run() + " " + instance.bind(IntSupplier.class).getAsInt()
                                + " " + instance.function("run").invoke());
                    }
                }
                """);
        String engine = Archive.pathOf(archive.jars("lib", "wasm-engine|asm|" + TRUFFLE));
        Run.of(Run.command(folder, Run.tool("javac"), "-p", engine, "-d", "alone", descriptor, source), "")
                .output();

        Run run = Run.java(folder, SHORT_RUN, "-p", "alone" + File.pathSeparator + engine, "-m", "alone/alone.Main");

        assertEquals("6 6 6\n", run.output());
    }

    @Test
    void onlyThePublicPackagesAreExported() throws IOException {
        Set<String> reachable =
                ModuleFinder.of(archive.jars("lib", "js-api|wasm-engine").toArray(Path[]::new)).findAll().stream()
                        .flatMap(module -> module.descriptor().exports().stream())
                        .filter(export -> !export.targets().equals(Set.of("dev.porcini.js")))
                        .map(ModuleDescriptor.Exports::source)
                        .collect(Collectors.toSet());

        assertEquals(Set.of("dev.porcini.js", "dev.porcini.wasm"), reachable);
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

        assertTrue(run.err().contains("Porcini needs GraalJS 25.0 to 25.5, but this is GraalJS 24.2.1"), run.err());
    }

    @Test
    void aMissingGraalJsIsNamed() throws IOException, InterruptedException {
        Run run = Run.java(folder, "-cp", path(PORCINI + "|" + TRUFFLE), "example.Hello");

        assertTrue(run.err().contains("add org.graalvm.js:js-language:25.0.3"), run.err());
    }
}
