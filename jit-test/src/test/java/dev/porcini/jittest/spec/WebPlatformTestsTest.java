package dev.porcini.jittest.spec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command's own bookkeeping, on a made-up folder with a stand-in for the harness. */
class WebPlatformTestsTest {
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    @BeforeEach
    void writeHarness() throws IOException {
        write("resources/testharness.js", """
                var listeners = [], pending = [];
                function setup() {}
                function add_completion_callback(listener) { listeners.push(listener); }
                function test(body, name) { pending.push((async () => ({ name, PASS: 0, status: await body() ? 0 : 1 }))()); }
                function done() { Promise.all(pending).then((all) => listeners.forEach((f) => f(all, { OK: 0, status: 0 }))); }
                """);
        write("common/yes.js", "const yes = () => true;");
        write("good/data.txt", "data");
        write(
                "good/a.any.js",
                "// META: script=/common/yes.js\ntest(yes); test(async () => await (await fetch('data.txt')).text() === 'data');");
        write(
                "good/b.worker.js",
                "importScripts('/resources/testharness.js');\nimportScripts('../common/yes.js');\ntest(yes);");
    }

    @Test
    void countsNothingThatIsLeftOutAsPassed() throws IOException {
        write("bad/half.any.js", "test(() => true); test(() => false, 'second');");
        write("bad/crash.any.js", "throw new Error('early');");
        write("bad/idlharness.any.js", "test(() => true);");
        write("bad/page.any.js", "// META: global=window,serviceworker\ntest(() => true);");
        write("bad/server.any.js", "test(() => fetch('echo.py').catch(() => true));");
        write("bad/template.any.js", "// META: script=/common/hosts.sub.js\ntest(() => true);");

        assertEquals(1, run("good", "bad"), text());

        assertTrue(text().contains("cannot load: Error: early") && text().contains("second"), text());
        assertEquals(
                "in all 4 of 6 (66.6%) 2 of 4 (50.0%) 4",
                text().lines().toList().getLast().replaceAll(" +", " "));
    }

    @Test
    void succeedsWhereEnoughPass() throws IOException {
        assertEquals(0, run("good"), text());
    }

    @Test
    void refusesAPathThatIsNotThere() throws IOException {
        assertEquals(2, run("absent"));
        assertTrue(text().contains("has no 'absent'"), text());
    }

    private String text() {
        return output.toString(StandardCharsets.UTF_8);
    }

    private int run(String... paths) throws IOException {
        var out = new PrintStream(output, true, StandardCharsets.UTF_8);
        return WebPlatformTests.run(
                Stream.concat(Stream.of(folder.toString()), Stream.of(paths)).toList(), out, out);
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }
}
