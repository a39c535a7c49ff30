package dev.porcini.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.porcini.wasm.WasmEngine;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the archive's examples from source on its jars, and the manual's scripts in its shell. */
@Timeout(900)
class ExamplesTest {
    private static final int CLIENTS = 16;
    private static final int MUTANTS = 300;

    @TempDir
    static Path folder;

    private static Archive archive;

    @BeforeAll
    static void unpack() throws IOException {
        archive = Archive.unpack(folder);
    }

    private static ProcessBuilder example(String name, Object... arguments) {
        return Run.command(
                folder,
                List.of(Run.tool("java"), "-XX:TieredStopAtLevel=1", "-cp", archive.classPath()),
                archive.example(name),
                List.of(arguments));
    }

    private static HttpResponse<byte[]> post(HttpClient client, String url, byte[] body)
            throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url))
                .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                .build();
        return client.send(request, HttpResponse.BodyHandlers.ofByteArray());
    }

    @Test
    void theServerAnswersManyClientsAtOnce() throws Exception {
        Path packages = Run.ROOT.resolve("target/workloads/node_modules");
        assumeTrue(Files.isDirectory(packages) || "true".equals(System.getenv("CI")), "there are no workloads");
        Path log = folder.resolve("server.log");
        Process server = example("CompressionServer.java", packages, 0)
                .redirectError(log.toFile())
                .start();
        try (HttpClient client = HttpClient.newHttpClient();
                ExecutorService clients = Executors.newFixedThreadPool(CLIENTS)) {
            String url = server.inputReader().readLine();
            assertNotNull(url, Files.readString(log));
            List<Future<?>> visits = new ArrayList<>();
            for (int i = 0; i < CLIENTS; i++) {
                byte[] text = ("client " + i + " was here. ").repeat(200).getBytes(UTF_8);
                visits.add(clients.submit(() -> {
                    byte[] packed = post(client, url + "/compress", text).body();
                    assertTrue(packed.length < text.length / 10);
                    assertEquals(400, post(client, url + "/decompress", text).statusCode());
                    assertArrayEquals(
                            text, post(client, url + "/decompress", packed).body());
                    return null;
                }));
            }
            for (Future<?> visit : visits) {
                visit.get();
            }
        } finally {
            server.destroyForcibly().waitFor();
        }
    }

    @Test
    void theManualsScriptsRun() throws IOException, InterruptedException {
        Files.createDirectory(folder.resolve("notes"));
        Files.write(folder.resolve("math.wasm"), WasmEngine.parse("(func (export \"add\"))"));
        Files.write(
                folder.resolve("count.wasm"),
                WasmEngine.parse("(memory (export \"memory\") 1) (func (export \"_start\"))"));
        StringBuilder imports = new StringBuilder();
        int count = 0;
        for (String page : List.of("javascript-api.md", "wasi.md")) {
            for (String snippet : Manual.snippets(page, "js")) {
                String name = "./snippet" + count++ + ".mjs";
                Files.writeString(folder.resolve(name), snippet);
                imports.append("import '").append(name).append("';\n");
            }
        }
        Path main = Files.writeString(folder.resolve("main.mjs"), imports + "print('done');");

        Run run = Run.of(Run.command(folder, archive.home().resolve("bin/porcini"), "--no-jit", main), "");

        assertTrue(run.output().endsWith("done\n"), run.out());
    }

    @Test
    void theFuzzTargetEndsEveryInput() throws IOException, InterruptedException {
        byte[] seed = WasmEngine.parse("""
                (memory 1)
                (func (export "a") (param i32 f64) (result i32) (i32.load (local.get 0)))
                (func (export "b") (param i32) (result i32) (i32.div_u (i32.const 1) (local.get 0)))
                (func (export "c") (loop (br 0)))
                (func (export "d") (param funcref))""");
        List<Path> inputs = new ArrayList<>(List.of(Files.write(folder.resolve("seed"), seed)));
        var random = new Random(1);
        for (int i = 0; i < MUTANTS; i++) {
            byte[] mutant = seed.clone();
            mutant[random.nextInt(mutant.length)] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            inputs.add(Files.write(folder.resolve("mutant" + i), mutant));
        }

        String output = Run.of(example("FuzzTarget.java", inputs), "").output();

        assertTrue(output.startsWith(inputs.getFirst() + ": [returned, INSTRUCTION, OUT_OF_FUEL, skipped]\n"), output);
        assertTrue(output.contains("[CompileException]"));
        assertEquals(inputs.size(), output.lines().count());
    }
}
