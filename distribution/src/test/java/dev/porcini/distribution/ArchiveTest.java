package dev.porcini.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The unpacked archive's launcher, started through a relative link. */
@Timeout(900)
class ArchiveTest {
    private static Archive archive;
    private static Path link;

    private final Map<String, String> environment = new HashMap<>(Map.of("PORCINI_AOT", "no"));

    @TempDir
    Path folder;

    @BeforeAll
    static void unpack(@TempDir Path parent) throws IOException {
        archive = Archive.unpack(parent);
        link = Files.createSymbolicLink(
                parent.resolve("a link"), parent.relativize(archive.home().resolve("bin/porcini")));
    }

    private Run porcini(Object... arguments) throws IOException, InterruptedException {
        ProcessBuilder command = Run.command(folder, link, List.of(arguments));
        command.environment().putAll(environment);
        return Run.of(command, "");
    }

    private static Map<Path, FileTime> timesOfFiles(Path top) throws IOException {
        Map<Path, FileTime> times = new HashMap<>();
        try (Stream<Path> files = Files.walk(top)) {
            for (Path file : files.toList()) {
                times.put(file, Files.getLastModifiedTime(file));
            }
        }
        return times;
    }

    @Test
    void runsJavaScriptWithWasmInBothTiers() throws IOException, InterruptedException {
        assertEquals(
                new Run(0, "baseline+ion\nHello from WebAssembly\nfib(10) = 55\n", ""),
                porcini("-e", "print(wasmCompileMode())", archive.example("hello.js"), "10"));
    }

    @Test
    void namesTheLicenceOfEveryJar() throws IOException {
        String list = Files.readString(archive.home().resolve("THIRD-PARTY.md"));
        assertTrue(Files.readString(archive.home().resolve("LICENSE")).contains("Apache License"));
        for (String place : List.of("lib", "lib/graal")) {
            for (Path jar : archive.jars(place, "(?!wasm-engine|js-api|shell|jit-test).*")) {
                String name = jar.getFileName().toString().replaceAll("(-\\d.*)?\\.jar", "");
                assertTrue(list.contains("`" + name + "`"), name);
            }
        }
    }

    @Test
    void theDoctorNamesWhatAJvmLacksAndTheOptionsSupplyIt() throws IOException, InterruptedException {
        String options = porcini("jvm-options").output();
        List<String> lacking = porcini("--no-jit", "doctor")
                .output()
                .lines()
                .filter(line -> line.startsWith("  lacks "))
                .map(line -> line.substring("  lacks ".length()).replaceAll("path=.*", "path="))
                .toList();

        assertTrue(lacking.containsAll(
                List.of("-XX:+EnableJVMCI", "--add-exports=java.base/jdk.internal.vm.vector=ALL-UNNAMED")));
        for (String flag : lacking) {
            assertTrue(options.contains(flag), flag);
        }
        assertEquals(
                List.of(),
                porcini("doctor")
                        .output()
                        .lines()
                        .filter(line -> line.contains("lacks"))
                        .toList());
    }

    @Test
    void hasTheTestHarness() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("test.js"), "wasmValidateText('(module)')");

        assertEquals(
                new Run(0, "1 passed, 0 failed\n", ""), porcini("jit-test", "--wasm-compiler=baseline", "test.js"));
    }

    @Test
    void keepsGeneratedCodeForTheNextRunUnlessToldNotTo() throws IOException, InterruptedException {
        Path code = folder.resolve("a cache/porcini/code");
        Files.writeString(folder.resolve("m.wat"), "(func (export \"f\") (result i32) (i32.const 7))");
        Object[] script = {
            "--no-jit",
            "--trace-tiers",
            "-e",
            "print(new WebAssembly.Instance(new WebAssembly.Module(wasmTextToBinary(read('m.wat')))).exports.f()); quit(0)"
        };
        Object[] program = {"--no-jit", "--trace-tiers", "--invoke", "f", "m.wat"};
        environment.put("XDG_CACHE_HOME", folder.resolve("a cache").toString());

        environment.put("PORCINI_CODE_CACHE", "no");
        assertEquals("baseline", lastStep(porcini(program)));
        assertFalse(Files.exists(code));

        environment.put("PORCINI_CODE_CACHE", "");
        assertEquals("baseline", lastStep(porcini(script)));
        assertEquals("baseline, from stored code", lastStep(porcini(script)));
        assertTrue(porcini("cache", "status").output().endsWith(code + ": 1 MiB, the generated code of modules\n"));
        porcini("cache", "clear").output();
        assertEquals("baseline", lastStep(porcini(program)));
        assertEquals("baseline, from stored code", lastStep(porcini(program)));

        environment.put("PORCINI_CODE_CACHE", "m.wat");
        assertEquals(
                new Run(
                        0,
                        "7\n",
                        "porcini: warning: the code cache "
                                + folder.toRealPath().resolve("m.wat") + " cannot be used: it is not a folder\n"),
                porcini("--no-jit", "--invoke", "f", "m.wat"));
    }

    private static String lastStep(Run run) {
        assertEquals("7\n", run.out(), run::toString);
        return run.err().substring(run.err().lastIndexOf(": ") + 2).strip();
    }

    @Test
    void makesItsCacheOnceAndOutsideTheInstallation() throws IOException, InterruptedException {
        Map<Path, FileTime> installation = timesOfFiles(archive.home());
        Path cache = folder.resolve("a cache");
        Files.writeString(folder.resolve("m.wat"), "(module)");
        environment.put("PORCINI_AOT", "");
        environment.put("XDG_CACHE_HOME", cache.toString());
        porcini("validate", "m.wat").output();
        Map<Path, FileTime> trained = timesOfFiles(cache);

        environment.put("PORCINI_JAVA_OPTS", "-Xlog:class+load:file=classes");
        porcini("validate", "m.wat").output();

        assertTrue(Files.readString(folder.resolve("classes"))
                .contains("dev.porcini.shell.Main source: shared objects file"));
        assertEquals(trained, timesOfFiles(cache));
        assertEquals(installation, timesOfFiles(archive.home()));

        String status = porcini("cache", "status").output();
        assertTrue(status.matches("(?s).*\n  baseline-wasm-\\S+\\.aot +[1-9]\\d* MiB  ready\n"), status);
        Path notes = Files.createDirectory(cache.resolve("porcini/notes"));
        String freed = porcini("cache", "clear").output();
        assertTrue(freed.matches("freed [1-9]\\d* MiB\n"), freed);
        assertTrue(porcini("cache", "status").output().endsWith(": 0 MiB\n"));
        assertTrue(Files.exists(notes));
    }

    @Test
    void aScriptNamedCacheGoesBeforeTheCommand() throws IOException, InterruptedException {
        assertEquals(
                new Run(2, "", "porcini: cache takes status or clear; see porcini cache --help\n"),
                porcini("cache", "fill"));
        Files.writeString(folder.resolve("cache"), "print('the script', scriptArgs)");

        assertEquals(new Run(0, "the script clear\n", ""), porcini("cache", "clear"));
    }

    @Test
    void withoutTheLauncherOrALocaleArgumentsSurviveAndANameGetsAdvice() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("a.js"), "print(JSON.stringify(scriptArgs)); read('é')");
        Files.writeString(folder.resolve("run.sh"), "LC_ALL=C \"$1\" -cp \"$2\" dev.porcini.shell.Main a.js 茸 ''");

        Run run = Run.of(Run.command(folder, "sh", "run.sh", Run.tool("java"), archive.classPath()), "");

        assertEquals("[\"茸\",\"\"]\n", run.out());
        assertTrue(run.err().contains("start it with LC_ALL=C.UTF-8"), run.err());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PORCINI_JAVA_OPTS | -XX:+UseG1GC                       | Using G1         | baseline+ion
            PORCINI_JAVA_OPTS | -XX:+UseShenandoahGC               | Using Shenandoah | baseline
            PORCINI_JAVA_OPTS | @own.flags                         | Using Serial     | baseline+ion
            JAVA_TOOL_OPTIONS | -XX:+UseZGC                        | Using The Z      | baseline+ion
            JDK_JAVA_OPTIONS  | -XX:+UseParallelGC -XX:MaxRAM=256m | Using Parallel   | baseline+ion
            """)
    void takesTheUsersCollectorAndHeap(String variable, String flags, String logged, String tiers)
            throws IOException, InterruptedException {
        Files.writeString(folder.resolve("own.flags"), "# -XX:+UseZGC\n-XX:+UseSerialGC");
        environment.put(variable, flags + " -Xlog:gc:file=collector");

        assertEquals(tiers + "\n", porcini("-e", "print(wasmCompileMode())").output());
        assertTrue(Files.readString(folder.resolve("collector")).contains(logged));
    }

    @Test
    void hasGraalWhereNothingCanBeWritten() throws IOException, InterruptedException {
        environment.put("PORCINI_AOT", "");
        environment.put("XDG_CACHE_HOME", "/dev/null");
        environment.put("TMPDIR", "/dev/null");

        assertEquals(new Run(0, "baseline+ion\n", ""), porcini("-e", "print(wasmCompileMode())"));
    }

    @Test
    void aGuestSeeksInInputThatComesFromAFile() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("m.wat"), """
                (import "wasi_snapshot_preview1" "fd_seek" (func $seek (param i32 i64 i32 i32) (result i32)))
                (memory 1)
                (func (export "main") (result i32) (call $seek (i32.const 0) (i64.const -4) (i32.const 2) (i32.const 0)))
                """);
        String script = "PORCINI_AOT=no \"$0\" --no-jit m.wat && cat";

        assertEquals(new Run(0, "stem", ""), Run.of(Run.command(folder, "sh", "-c", script, link), "cap and stem"));
    }

    /** A script makes the files, since this JVM may have no way to name them. */
    @ParameterizedTest
    @ValueSource(strings = {"", "LC_ALL=C", "LANG=xx_XX.UTF-8"})
    void takesNamesAndArgumentsForUtf8WhereTheLocaleSaysNothing(String locale)
            throws IOException, InterruptedException {
        Files.writeString(folder.resolve("run.sh"), """
                mkdir cèpes && cd cèpes
                echo 'export default "bolet"' > été.mjs
                echo 'import name from "./été.mjs"; print(name, scriptArgs)' > grüß.mjs
                unset LANG LC_ALL LC_CTYPE
                env $2 "$1" --no-jit grüß.mjs 茸
                status=$?
                cd .. && rm -r cèpes
                exit $status
                """);

        assertEquals(new Run(0, "bolet 茸\n", ""), Run.of(Run.command(folder, "sh", "run.sh", link, locale), ""));
    }

    @Test
    void runsWhereNoCacheCanBeMade() throws IOException, InterruptedException {
        Path module = Files.writeString(folder.resolve("m.wat"), "(func (export \"main\") (result i32) i32.const 7)");
        environment.put("PORCINI_AOT", "");
        environment.put("XDG_CACHE_HOME", module.toString());

        assertEquals(new Run(7, "", ""), porcini("--wasm-compiler=baseline", module));
    }

    /** What can be checked without Windows: the files that it names, and its line ends. */
    @Test
    void theWindowsLauncherNamesFilesThatExist() throws IOException {
        String script = Files.readString(archive.home().resolve("bin/porcini.cmd"));
        List<String> files = Pattern.compile("%porcini_lib%\\\\([\\w\\\\.-]+)")
                .matcher(script)
                .results()
                .map(match -> match.group(1).replace('\\', '/'))
                .toList();

        assertFalse(files.isEmpty());
        for (String file : files) {
            assertTrue(Files.isRegularFile(archive.home().resolve("lib").resolve(file)), file);
        }
        assertFalse(script.replace("\r\n", "").contains("\n"));
    }
}
