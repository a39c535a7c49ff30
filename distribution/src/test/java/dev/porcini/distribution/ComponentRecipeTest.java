package dev.porcini.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/components.md, with the packages that {@code .ci/run} has installed. */
@Timeout(900)
class ComponentRecipeTest {
    private static final String PAGE = "components.md";
    private static final Path PACKAGES = Run.ROOT.resolve("target/component/node_modules");

    @Test
    void aComponentIsRefusedAndRunsOnceItIsTranspiled(@TempDir Path folder) throws IOException, InterruptedException {
        assumeTrue("true".equals(System.getenv("CI")) || Files.isDirectory(PACKAGES), "needs jco in " + PACKAGES);
        Archive archive = Archive.unpack(folder);
        Files.copy(archive.example("component/hello.wat"), folder.resolve("hello.wat"));
        Files.copy(archive.example("component/package.json"), folder.resolve("package.json"));
        Files.createSymbolicLink(folder.resolve("node_modules"), PACKAGES);
        Files.writeString(
                folder.resolve("main.mjs"), Manual.snippets(PAGE, "js").getFirst());
        for (String line : Manual.snippets(PAGE, "sh").getFirst().lines().toList()) {
            if (line.startsWith("npx ")) {
                Run.of(Run.command(folder, List.of(line.split(" ", -1))), "").output();
            }
        }
        List<Object> porcini = List.of(archive.home().resolve("bin/porcini"), "--no-jit");

        String refusal = Run.of(Run.command(folder, porcini, "hello.wasm"), "").err();
        String output = Run.of(Run.command(folder, porcini, "main.mjs"), "").output();

        assertTrue(refusal.contains("docs/" + PAGE), refusal);
        assertEquals(Manual.snippets(PAGE, "console").getFirst(), "$ porcini main.mjs\n" + output);
    }
}
