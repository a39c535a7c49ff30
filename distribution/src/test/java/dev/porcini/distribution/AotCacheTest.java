package dev.porcini.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher's training, and what it does when that gives a cache that does not work. */
@Timeout(900)
class AotCacheTest {
    @TempDir
    Path folder;

    /** A JDK that is the real one, but for a command that it runs on {@code $cache} after each training. */
    private Path jdkThatSpoilsItsCaches(String damage) throws IOException {
        Path home = folder.resolve("jdk");
        Path java = Files.createDirectories(home.resolve("bin")).resolve("java");
        Files.copy(Path.of(System.getProperty("java.home"), "release"), home.resolve("release"));
        Files.copy(Run.tool("javac"), home.resolve("bin/javac"));
        Files.writeString(java, """
                #!/usr/bin/env bash
                '%s' "$@" || exit
                for word; do
                  cache=${word#-XX:AOTCacheOutput=}
                  [[ $cache == "$word" ]] || { %s && echo >> trainings; }
                done
                """.formatted(Run.tool("java"), damage));
        assertTrue(java.toFile().setExecutable(true));
        return home;
    }

    private List<Path> filesEndingIn(String ending) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dd if=/dev/zero of="$cache" bs=65536 seek=1 count=100 conv=notrunc | A fatal error has been detected
            echo 'no cache' > "$cache"                                         | Error occurred during initialization of VM
            """)
    void aBadCacheIsNotKept(String damage, String cause) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("m.wat"), "(func (export \"main\") (result i32) i32.const 7)");
        Path launcher = Archive.unpack(folder).home().resolve("bin/porcini");
        ProcessBuilder command = Run.command(folder, launcher, "--wasm-compiler=baseline", "m.wat");
        command.environment()
                .put(
                        "JAVA_HOME",
                        jdkThatSpoilsItsCaches("chmod u+w \"$cache\" && " + damage)
                                .toString());
        command.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
        command.environment().remove("PORCINI_AOT");

        assertEquals(new Run(7, "", ""), Run.of(command, ""));
        assertEquals(new Run(7, "", ""), Run.of(command, ""));

        assertEquals(1, Files.readAllLines(folder.resolve("trainings")).size());
        assertEquals(0, Files.size(filesEndingIn(".aot").getFirst()));
        assertEquals(List.of(), filesEndingIn(".new"));
        assertEquals(
                List.of(),
                filesEndingIn(".log").stream()
                        .filter(log -> log.getParent().equals(folder))
                        .toList());
        String log = Files.readString(filesEndingIn(".aot.log").getFirst());
        assertTrue(log.contains(cause), log);
    }

    /** It takes the checkout's cache, which the other tests need too. ASM's class files are too old for any cache. */
    @Test
    void graalLoadsNoClassWhileTheTrainingIsRecorded() throws IOException, InterruptedException {
        ProcessBuilder command = Run.command(folder, Run.ROOT.resolve("porcini"), "-e", "print(wasmCompileMode())");
        command.environment().put("PORCINI_AOT", "yes");
        command.environment().put("PORCINI_JAVA_OPTS", "-Xlog:class+load:file=classes");

        assertEquals(new Run(0, "baseline+ion\n", ""), Run.of(command, ""));

        Path log =
                Run.ROOT.resolve("shell/target/launcher/graal-js-" + System.getProperty("java.version") + ".aot.log");
        List<String> lines = Files.readAllLines(log);
        assertEquals(
                List.of(),
                lines.stream()
                        .filter(line -> line.contains("Unlinked class") && !line.contains("org/objectweb/asm"))
                        .toList());
        assertTrue(
                Files.readString(folder.resolve("classes")).contains("shell.Main source: shared objects file"),
                String.join("\n", lines));
    }
}
