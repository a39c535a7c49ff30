package dev.porcini.jittest.spec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command's own bookkeeping, on made-up checkouts with a stand-in for the harness. */
class JsApiSuiteTest {
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    @Test
    void countsFailuresCrashesAndSkipsAndRunsOnlyWhatAProposalAdds() throws IOException {
        write("spec/test/harness/testharness.js", """
                const results = [];
                let onCompletion;
                const setup = () => {}, add_completion_callback = (f) => (onCompletion = f);
                const test = (f, name) => results.push({ name, PASS: 0, status: f() ? 0 : 1, message: "false" });
                const done = () => onCompletion(results, { OK: 0, status: 0 });
                """);
        write("spec/test/js-api/helper.js", "const yes = () => true;");
        write("spec/test/js-api/a/good.tentative.any.js", "// META: script=/wasm/jsapi/helper.js\ntest(yes, 'one');");
        write("spec/test/js-api/huge.any.js", "test(() => true, 'never run');");
        write("spec/test/js-api/crash.any.js", "throw new Error('early');");
        write("proposal/test/js-api/a/good.any.js", "test(() => false, 'outdated');");
        write("proposal/test/js-api/new.any.js", "test(() => true, 'two'); test(() => false, 'three');");

        int status = run("--skip", "huge.any.js", folder + "/spec", folder + "/proposal");

        String text = output.toString(StandardCharsets.UTF_8);
        assertEquals(1, status, text);
        assertTrue(text.contains("uncaught: Error: early") && text.contains("three: false"), text);
        assertEquals(
                "2 passed, 3 failed; files skipped: 1", text.lines().toList().getLast());
    }

    @Test
    void refusesAFolderThatIsNoCheckout() throws IOException {
        assertEquals(2, run(folder.toString()));
        assertTrue(output.toString(StandardCharsets.UTF_8).contains("has no test/js-api"));
    }

    private int run(String... arguments) throws IOException {
        PrintStream out = new PrintStream(output, true, StandardCharsets.UTF_8);
        return JsApiSuite.run(List.of(arguments), out, out);
    }

    private void write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }
}
