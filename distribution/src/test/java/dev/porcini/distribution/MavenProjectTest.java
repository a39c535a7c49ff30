package dev.porcini.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
        project = MavenProject.build(
                "maven",
                folder,
                "package",
                "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath",
                "-Dmdep.outputFile=classpath");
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
            List<String> pages = entriesOf(MavenProject.built(library[0], "-javadoc.jar"));

            assertTrue(entriesOf(MavenProject.built(library[0], "-sources.jar")).contains(type + ".java"), type);
            assertTrue(pages.stream().anyMatch(page -> page.endsWith(type + ".html")), type);
            assertFalse(pages.stream().anyMatch(page -> page.contains("/internal/")), type);
        }
    }
}
