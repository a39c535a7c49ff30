package dev.porcini.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Builds a copy of examples/maven outside the checkout, and runs it on a JVM with no flags. */
@Timeout(900)
class MavenProjectTest {
    private static final String OUTPUT = "The answer is 42\nTiers: [BASELINE]\n";

    private static Path project;

    @BeforeAll
    @Timeout(1800)
    static void build(@TempDir Path folder) throws IOException, InterruptedException {
        project = folder.resolve("project");
        for (String file : List.of("pom.xml", "src/main/java/example/Hello.java")) {
            Files.createDirectories(project.resolve(file).getParent());
            Files.copy(Run.ROOT.resolve("examples/maven").resolve(file), project.resolve(file));
        }
        ProcessBuilder maven = Run.command(
                project,
                List.of("mvn", "--batch-mode", "--quiet", "-Dmaven.repo.local=" + repositoryIn(folder), "package"),
                "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath",
                "-Dmdep.outputFile=classpath");
        maven.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        Run.of(maven, "").output();
    }

    /** A repository with Porcini as this build made it. Other groups are links to the user's, which spares downloads. */
    private static Path repositoryIn(Path folder) throws IOException {
        Path repository = Files.createDirectory(folder.resolve("repository"));
        try (Stream<Path> groups = Files.list(Path.of(System.getProperty("porcini.repository")))) {
            for (Path group : groups.filter(path -> !path.endsWith("dev")).toList()) {
                Files.createSymbolicLink(repository.resolve(group.getFileName()), group.toAbsolutePath());
            }
        }
        install(Run.ROOT.resolve("pom.xml"), repository, "porcini", ".pom");
        for (String module : List.of("wasm-engine", "js-api")) {
            install(Run.ROOT.resolve(module).resolve("pom.xml"), repository, module, ".pom");
            install(built(module, ".jar"), repository, module, ".jar");
        }
        return repository;
    }

    private static void install(Path file, Path repository, String artifact, String suffix) throws IOException {
        Path folder = Files.createDirectories(repository.resolve("dev/porcini", artifact, Run.VERSION));
        Files.copy(file, folder.resolve(artifact + "-" + Run.VERSION + suffix));
    }

    private static Path built(String module, String suffix) {
        return Run.ROOT.resolve(module, "target", module + "-" + Run.VERSION + suffix);
    }

    private static List<String> entriesOf(Path jar) throws IOException {
        try (var zip = new ZipFile(jar.toFile())) {
            return zip.stream().map(ZipEntry::getName).toList();
        }
    }

    @Test
    void runsWithItsDependenciesOnTheClassPath() throws IOException, InterruptedException {
        String classPath = "target/hello-1.jar" + File.pathSeparator + Files.readString(project.resolve("classpath"));

        assertEquals(
                OUTPUT, Run.java(project, "-cp", classPath, "example.Hello").output());
    }

    @Test
    void runsAsAShadedJar() throws IOException, InterruptedException {
        assertEquals(
                OUTPUT, Run.java(project, "-jar", "target/hello-1-shaded.jar").output());
    }

    @Test
    void theManualQuotesThisProject() throws IOException {
        String pom = Files.readString(project.resolve("pom.xml")).replaceAll("\\s", "");
        List<String> snippets = Manual.snippets("installing.md", "xml");

        for (String snippet : snippets) {
            assertTrue(pom.contains(snippet.replaceAll("\\s", "")), snippet);
        }
    }

    @Test
    void theLibrariesHaveSourcesAndJavadocOfTheirPublicPackages() throws IOException {
        for (String[] library : new String[][] {{"wasm-engine", "wasm/WasmEngine"}, {"js-api", "js/Porcini"}}) {
            String type = "dev/porcini/" + library[1];
            List<String> pages = entriesOf(built(library[0], "-javadoc.jar"));

            assertTrue(entriesOf(built(library[0], "-sources.jar")).contains(type + ".java"), type);
            assertTrue(pages.contains(type + ".html"), type);
            assertFalse(pages.stream().anyMatch(page -> page.contains("/internal/")), type);
        }
    }
}
