package dev.porcini.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Builds examples/svg-service outside the checkout, and uses its jars as a server's owner would. */
@Timeout(900)
class SvgServiceTest {
    private static final String SVG = "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='900'>%s</svg>";
    private static final String ENDLESS = SVG.formatted(
            900,
            "<filter id='f'><feTurbulence baseFrequency='0.1' numOctaves='100000000'/></filter><rect width='900' height='900' filter='url(#f)'/>");

    private static Path project;

    @BeforeAll
    @Timeout(1800)
    static void build(@TempDir Path folder) throws IOException, InterruptedException {
        project = MavenProject.build("svg-service", folder, "package");
        ProcessBuilder options = Run.command(
                project,
                Archive.unpack(folder).home().resolve("bin/porcini"),
                "jvm-options",
                "-o",
                "my flags/porcini.args");
        options.environment().put("PORCINI_AOT", "no");
        Run.of(options, "").output();
    }

    private static HttpResponse<byte[]> post(int port, String svg) throws IOException, InterruptedException {
        try (HttpClient client =
                HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build()) {
            return client.send(
                    HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/"))
                            .POST(HttpRequest.BodyPublishers.ofString(svg))
                            .build(),
                    HttpResponse.BodyHandlers.ofByteArray());
        }
    }

    private static void assertRenders(int port, int width) throws IOException, InterruptedException {
        HttpResponse<byte[]> answer = post(port, SVG.formatted(width, "<circle r='9'/>"));
        assertEquals(200, answer.statusCode());
        ByteBuffer png = ByteBuffer.wrap(answer.body());
        assertEquals(0x89504e47, png.getInt(0));
        assertEquals(width, png.getInt(16));
    }

    @ParameterizedTest
    @CsvSource({"shaded, false", "shaded, true", "boot, false", "boot, true"})
    void rendersAndSurvivesARunaway(String jar, boolean hasArgumentFile) throws IOException, InterruptedException {
        Path errors = project.resolve("errors");
        Process server = Run.command(
                        project,
                        Run.tool("java"),
                        hasArgumentFile ? List.of("@my flags/porcini.args") : List.of(),
                        List.of("-jar", "target/svg-service-1-" + jar + ".jar", "0", "4"))
                .redirectError(errors.toFile())
                .start();
        try (BufferedReader output = server.inputReader()) {
            List<String> diagnosis = new ArrayList<>();
            String line;
            while ((line = output.readLine()) != null && !line.startsWith("Listening")) {
                diagnosis.add(line);
            }
            assertTrue(line != null, Files.readString(errors));
            int port = Integer.parseInt(line.replaceAll("\\D", ""));

            assertRenders(port, 20);
            assertEquals(400, post(port, "no image").statusCode());
            assertEquals(503, post(port, ENDLESS).statusCode());
            assertRenders(port, 30);

            assertTrue(diagnosis.contains("Memory access: the JVM's intrinsics"), diagnosis.toString());
            assertTrue(diagnosis.contains("Stack switching: continuations"), diagnosis.toString());
            assertEquals(hasArgumentFile, diagnosis.contains("Graal: on"), diagnosis.toString());
            assertEquals(
                    hasArgumentFile,
                    diagnosis.stream().noneMatch(text -> text.contains("lacks")),
                    diagnosis.toString());
            // No manifest can allow Unsafe.
            assertEquals(
                    List.of(),
                    Files.readAllLines(errors).stream()
                            .filter(text ->
                                    hasArgumentFile || !text.matches("WARNING: .*(Unsafe|Please consider reporting).*"))
                            .toList());
        } finally {
            server.destroyForcibly().waitFor();
        }
    }

    @Test
    void theManualsExamplesRunAPackageFromTheClassPath() throws IOException, InterruptedException {
        StringBuilder program =
                new StringBuilder("import dev.porcini.js.*;\nimport org.graalvm.polyglot.*;\nvoid main() {\n");
        for (String page : List.of("../README.md", "embedding-javascript.md")) {
            List<String> snippets = Manual.snippets(page, "java").stream()
                    .filter(snippet -> snippet.contains("\"node_modules\""))
                    .toList();
            assertFalse(snippets.isEmpty(), page);
            snippets.forEach(snippet -> program.append("{\n").append(snippet).append("}\n"));
        }
        Path source = Files.writeString(project.resolve("Snippets.java"), program + "}");

        Run.java(project, "-ea:...", "-cp", "target/svg-service-1-shaded.jar", source)
                .output();
    }
}
