package dev.porcini.distribution;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the JavaScript API's tests with the same jars of Porcini on other releases of GraalJS, which the POM fetches. */
@Timeout(900)
class OtherReleasesTest {
    @ParameterizedTest
    @ValueSource(strings = {"newest-25.0", "newest"})
    void theJavaScriptApiWorks(String release, @TempDir Path folder) throws IOException, InterruptedException {
        Archive archive = Archive.unpack(folder);
        String classPath = Run.ROOT.resolve("distribution/target/graaljs").resolve(release) + File.separator + "*"
                + File.pathSeparator
                + Archive.pathOf(archive.jars("lib", "wasm-engine|js-api|shell|jit-test|picocli|asm.*"));

        String output = Run.java(
                        folder,
                        "-Dporcini.root=" + Run.ROOT,
                        "-cp",
                        classPath,
                        "dev.porcini.shell.Main",
                        "jit-test",
                        "--timeout=300",
                        Run.ROOT.resolve("jit-test/tests/js-api"))
                .output();

        assertTrue(output.matches("(?s)(.*\n)?\\d\\d+ passed, 0 failed.*"), output);
    }
}
