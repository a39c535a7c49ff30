package dev.porcini.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.porcini.benchmarks.PackageCheck.Outcome;
import dev.porcini.benchmarks.PackageTable.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Real packages, loaded as their READMEs say: one for each thing that a host can lack. */
class PackageCheckTest {
    private static final Map<String, String> SAMPLE = Map.of(
            "harfbuzz", "XMLHttpRequest",
            "draco", "CommonJS, and a .wasm file beside its glue",
            "satori", "process.env",
            "shiki", "DecompressionStream and piping",
            "rolldown", "postMessage in the main scope",
            "source-map", "the Node platform",
            "z3", "a buffer of 2 GiB");

    private static final List<String> FLAGS = List.of("--wasm-compiler=baseline");

    @TestFactory
    List<DynamicTest> doAsTheManualSays() throws IOException, InterruptedException {
        Map<String, Row> table = PackageTable.read(Project.ROOT);
        Set<String> packages = SAMPLE.keySet().stream()
                .flatMap(name -> table.get(name).packages().stream())
                .collect(Collectors.toSet());
        Workloads drivers = installOnly(packages);
        List<DynamicTest> tests = new ArrayList<>();
        for (String name : SAMPLE.keySet().stream().sorted().toList()) {
            tests.add(dynamicTest(name + ": " + SAMPLE.get(name), () -> {
                Outcome outcome = PackageCheck.run(drivers, FLAGS, name, table.get(name));
                assertTrue(outcome.isAsPromised(table.get(name)), outcome.toString());
            }));
        }
        return tests;
    }

    @Test
    void theManualListsEveryDriver() throws IOException {
        var shared = new Workloads(Project.ROOT, Prerequisites.shared(Workloads.PACKAGES));

        assertEquals(shared.names(), List.copyOf(PackageTable.read(Project.ROOT).keySet()));
    }

    @Test
    void anUnlistedDriverGetsThePlatformThatItNeeds(@TempDir Path folder) throws IOException, InterruptedException {
        Files.writeString(
                folder.resolve("run.mjs"), "import 'node:os'; print('\"setupMs\":1,\"firstMs\":2,\"bestMs\":2');");

        assertEquals(
                new Outcome("node", 3, null),
                PackageCheck.run(new Workloads(Project.ROOT, folder), FLAGS, "any", null));
    }

    @Test
    void onlyThePromisedErrorIsAsPromised() {
        var failing = new Row("any", List.of(), "node", "too large");

        assertTrue(new Outcome("node", 0, "it is too large").isAsPromised(failing));
        assertFalse(new Outcome("node", 0, "another error").isAsPromised(failing));
        assertFalse(new Outcome("node", 0, null).isAsPromised(failing));
        assertFalse(new Outcome("node", 0, "it is too large").isAsPromised(null));
    }

    /** All the packages are over a gigabyte, so this installs from a copy of the set whose manifest has only some. */
    private static Workloads installOnly(Set<String> packages) throws IOException, InterruptedException {
        Path shared = Prerequisites.shared(Workloads.PACKAGES);
        Path copies = Project.ROOT.resolve("target/sample-source");
        for (Path set : List.of(shared, Prerequisites.shared(Workloads.WORKLOADS))) {
            try (Stream<Path> files = Files.walk(set)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    Path copy = copies.resolve(shared.getParent().relativize(file));
                    Files.createDirectories(copy.getParent());
                    Files.write(copy, Files.readAllBytes(file));
                }
            }
        }
        Path source = copies.resolve(Workloads.PACKAGES);
        String versions = Files.readAllLines(source.resolve("package.json")).stream()
                .map(line -> line.strip().replaceFirst(",$", ""))
                .filter(line -> packages.stream().anyMatch(name -> line.startsWith('"' + name + '"')))
                .collect(Collectors.joining(", "));
        Files.writeString(
                source.resolve("package.json"), "{\"type\": \"module\", \"dependencies\": {" + versions + "}}");
        return Workloads.install(Project.ROOT, source, Project.ROOT.resolve("target/sample-packages"));
    }
}
