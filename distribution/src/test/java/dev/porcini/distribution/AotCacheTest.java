package dev.porcini.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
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

    /** A JDK that is the real one, but for commands that it runs before and after each training of {@code $cache}. */
    private Path jdkThatTrains(String before, String after) throws IOException {
        Path home = folder.resolve("jdk");
        Path java = Files.createDirectories(home.resolve("bin")).resolve("java");
        Files.copy(Path.of(System.getProperty("java.home"), "release"), home.resolve("release"));
        Files.copy(Run.tool("javac"), home.resolve("bin/javac"));
        Files.writeString(java, """
                #!/usr/bin/env bash
                for word; do
                  [[ $word != -XX:AOTCacheOutput=* ]] || cache=${word#*=}
                done
                [[ -z $cache ]] || { echo >> trainings; %s; }
                '%s' "$@" || exit
                [[ -z $cache ]] || { %s; }
                """.formatted(before, Run.tool("java"), after));
        assertTrue(java.toFile().setExecutable(true));
        return home;
    }

    private List<Path> filesMatching(String pattern) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().matches(pattern)).toList();
        }
    }

    /** A run of the archive's launcher that ends with the status 7. */
    private ProcessBuilder programOn(Path jdk) throws IOException {
        Files.writeString(folder.resolve("m.wat"), "(func (export \"main\") (result i32) i32.const 7)");
        Path launcher = Archive.unpack(folder).home().resolve("bin/porcini");
        ProcessBuilder command = Run.command(folder, launcher, "--wasm-compiler=baseline", "m.wat");
        command.environment().put("JAVA_HOME", jdk.toString());
        command.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
        command.environment().remove("PORCINI_AOT");
        return command;
    }

    private int trainings() throws IOException {
        return Files.readAllLines(folder.resolve("trainings")).size();
    }

    @Test
    void anInterruptedTrainingIsDoneAgainAndWhatIsOutdatedGoes() throws IOException, InterruptedException {
        ProcessBuilder command = programOn(jdkThatTrains("mkdir once && touch \"$cache\" && kill -KILL $$", ":"));
        assertEquals(new Run(7, "", ""), Run.of(command, ""));
        Path own = filesMatching(".*\\.failures").getFirst().getParent();
        Files.createFile(own.resolve("graal-js-24.0.1.aot"));
        Files.createDirectory(own.resolve("runtime-24.0.1"));
        Files.createFile(own.resolve("baseline-js-" + System.getProperty("java.version") + ".aot.new1"));
        Path removed = Files.createDirectory(own.resolveSibling("1"));
        Files.write(removed.resolve("origin"), List.of(folder + "/gone", System.getProperty("java.home")));
        Path inUse = Files.createDirectory(own.resolveSibling("2"));
        Files.copy(own.resolve("origin"), inUse.resolve("origin"));

        assertEquals(new Run(7, "", ""), Run.of(command, ""));
        assertEquals(new Run(7, "", ""), Run.of(command, ""));

        assertEquals(2, trainings());
        assertTrue(Files.size(filesMatching(".*\\.aot").getFirst()) > 0);
        assertEquals(List.of(), filesMatching(".*(-24\\.0\\.1.*|\\.new\\d*|\\.failures)"));
        assertFalse(Files.exists(removed));
        assertTrue(Files.exists(inUse));
    }

    @Test
    void aTrainingThatKeepsFailingRestsForADay() throws IOException, InterruptedException {
        ProcessBuilder command = programOn(jdkThatTrains("exit 1", ":"));
        for (int run = 0; run < 4; run++) {
            assertEquals(new Run(7, "", ""), Run.of(command, ""));
        }
        assertEquals(3, trainings());

        Files.setLastModifiedTime(filesMatching(".*\\.failures").getFirst(), FileTime.fromMillis(0));
        assertEquals(new Run(7, "", ""), Run.of(command, ""));
        assertEquals(4, trainings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dd if=/dev/zero of="$cache" bs=65536 seek=1 count=100 conv=notrunc | A fatal error has been detected
            echo 'no cache' > "$cache"                                         | Error occurred during initialization of VM
            """)
    void aBadCacheIsNotKept(String damage, String cause) throws IOException, InterruptedException {
        ProcessBuilder command = programOn(jdkThatTrains(":", "chmod u+w \"$cache\" && " + damage));

        assertEquals(new Run(7, "", ""), Run.of(command, ""));

        assertTrue(Files.readString(folder.resolve("err")).contains("preparing failed"));
        assertEquals(List.of(), filesMatching(".*\\.aot(\\.new.*)?"));
        assertEquals(
                List.of(),
                filesMatching(".*\\.log").stream()
                        .filter(log -> log.getParent().equals(folder))
                        .toList());
        String log = Files.readString(filesMatching(".*\\.aot\\.log").getFirst());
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
                        // Trainings without Graal leave this one unlinked too. It has no lambda, so it does no harm.
                        .filter(line -> !line.contains("java/security/cert/Certificate:"))
                        .toList());
        assertTrue(
                Files.readString(folder.resolve("classes")).contains("shell.Main source: shared objects file"),
                String.join("\n", lines));
    }
}
