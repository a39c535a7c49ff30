package dev.porcini.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Builds a copy of examples/plugin-host outside the checkout with the Maven plugin, and runs it. */
@Timeout(1800)
class PluginProjectTest {
    private static boolean hasClang(Path folder) throws InterruptedException {
        try {
            Run.of(
                    Run.command(folder, "clang", "--target=wasm32-wasi", "-xc", "-", "-o", "probe.wasm"),
                    "#include <stdio.h>\nint main(void) {}");
            return Files.exists(folder.resolve("probe.wasm"));
        } catch (IOException _) {
            return false;
        }
    }

    @Test
    void buildsOnceAndRunsItsPluginFromStoredCode(@TempDir Path folder) throws IOException, InterruptedException {
        assumeTrue("true".equals(System.getenv("CI")) || hasClang(folder), "needs clang, lld and wasi-libc");
        Path project = MavenProject.build("plugin-host", folder, "compile");
        Path generated = project.resolve("target/generated-sources/porcini/example/Plugin.java");
        int line = Files.readAllLines(project.resolve("src/main/c/plugin.c")).indexOf("  return a / b;") + 1;

        FileTime written = Files.getLastModifiedTime(generated);
        String again = MavenProject.run(project, "compile", "exec:exec@run");

        assertTrue(again.contains("plugin.wasm is up to date"), again);
        assertFalse(again.contains("Writing"), again);
        assertEquals(written, Files.getLastModifiedTime(generated));
        assertEquals(
                List.of(
                        "sum of squares: 8894",
                        "plugin: the folder is read-only",
                        "DIVIDE_BY_ZERO at wasm.divide(plugin.c:" + line + ")",
                        "stopped: OUT_OF_FUEL",
                        "stopped: INTERRUPTED"),
                again.replaceAll("\\e\\[0m", "")
                        .lines()
                        .filter(text -> !text.isEmpty() && !text.startsWith("["))
                        .toList());
        assertStoresThePackagesOf(project);
    }

    private static void assertStoresThePackagesOf(Path project) throws IOException, InterruptedException {
        Path packaged = Files.createDirectories(project.resolve("target/classes/node_modules/tiny"));
        Files.write(packaged.resolve("tiny.wasm"), new byte[] {0, 'a', 's', 'm', 1, 0, 0, 0});
        String digest = "93a44bbb96c751218e4c00d479e4c14358122a389acca16205b1e4d0dc5f9476";

        MavenProject.run(project, "porcini:compile-packages");

        assertTrue(Files.exists(project.resolve("target/classes/META-INF/porcini-index/" + digest)));
    }

    @Test
    void theManualQuotesThisProject() throws IOException {
        String pom = Files.readString(Run.ROOT.resolve("examples/plugin-host/pom.xml"))
                .replaceAll("\\s", "");

        assertTrue(pom.contains(
                Manual.snippets("maven-plugin.md", "xml").getFirst().replaceAll("\\s", "")));
    }
}
