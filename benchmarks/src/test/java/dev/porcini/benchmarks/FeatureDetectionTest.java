package dev.porcini.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The probes by which packages choose a build. That each feature also works is tested with the feature. */
class FeatureDetectionTest {
    private static final Path PROBES = Path.of(
            System.getProperty("porcini.root"), "target/workloads/node_modules/wasm-feature-detect/dist/esm/index.js");

    @Test
    void everyProbeIsTrue(@TempDir Path folder) throws IOException {
        assumeTrue(Files.exists(PROBES) || "true".equals(System.getenv("CI")), "the workloads are not installed");

        List<String> lines = Scripts.run(folder, """
                for (const [name, probe] of Object.entries(await import(scriptArgs[0]))) print(name, await probe());
                """, PROBES.toUri().toString());

        assertEquals(
                List.of(),
                lines.stream().filter(line -> !line.endsWith(" true")).toList());
        assertEquals(23, lines.size());
    }
}
