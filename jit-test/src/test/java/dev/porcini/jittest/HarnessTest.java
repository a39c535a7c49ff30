package dev.porcini.jittest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The harness must fail what should fail, so it gets tests of every outcome. */
class HarnessTest {
    private static final String BASELINE = "--wasm-compiler=baseline";

    @TempDir
    Path folder;

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    private List<String> run(int expectedStatus, String... options) {
        List<String> arguments = new ArrayList<>(List.of(options));
        arguments.add(folder.toString());
        var out = new StringWriter();
        int status = new CommandLine(new JitTestCommand())
                .setOut(new PrintWriter(out))
                .execute(arguments.toArray(String[]::new));
        assertEquals(expectedStatus, status, out.toString());
        return out.toString().lines().filter(line -> !line.startsWith(" ")).toList();
    }

    @Test
    void passesTestsThatEndAsTheirDirectivesSay() throws IOException {
        write("error.js", "// |jit-test| error: TypeError\nnull.x;");
        write("status.js", "// |jit-test| exitstatus: 7\nsetTimeout(() => quit(7));");
        write("module.js", "// |jit-test| module\nassertEq(this, undefined);");
        write(
                "include.js",
                "// |jit-test| include: lib/own.js; include:wasm-binary.js\nassertEq(own, varU32(300).length);");
        write("lib/own.js", "var own = 2;");
        write("features.js", "// |jit-test| --features 1.0\nassertEq(wasmSimdEnabled(), false);");
        assertEquals(List.of("5 passed, 0 failed"), run(0, BASELINE));
    }

    @Test
    void failsTestsThatDoNot() throws IOException {
        write("a.js", "assertEq(0, -0);");
        write("b.js", "// |jit-test| error: TypeError\nprintErr('TypeError'); throw new RangeError();");
        write("c.js", "// |jit-test| exitstatus: 7");
        write("d.js", "// |jit-test| no-such-thing");
        write("e.mjs", "await new Promise(() => {});");
        write("f.js", "Promise.reject(1);");
        write("g.js", "// |jit-test| error: ReferenceError; skip-if: missing()");
        write("h.js", "// |jit-test| --no-such-flag");
        assertEquals(
                List.of(
                        "FAIL a.js [baseline]: it exited with 3, not 0",
                        "FAIL b.js [baseline]: expected an uncaught TypeError",
                        "FAIL c.js [baseline]: it exited with 0, not 7",
                        "FAIL d.js: unknown directive 'no-such-thing'",
                        "FAIL e.mjs [baseline]: it exited with 3, not 0",
                        "FAIL f.js [baseline]: it exited with 3, not 0",
                        "FAIL g.js [baseline]: an include or a skip-if condition failed",
                        "FAIL h.js: unknown option '--no-such-flag'; see porcini --help",
                        "0 passed, 8 failed"),
                run(1, BASELINE));
    }

    @Test
    void neverCountsASkipAsAPass() throws IOException {
        write("a.js", "// |jit-test| skip-if: wasmIsSupported()\nthrow 1;");
        write("b.js", "// |jit-test| slow");
        assertEquals("0 passed, 0 failed, 2 skipped", run(0, BASELINE).getLast());
        assertEquals("1 passed, 0 failed, 1 skipped", run(0, BASELINE, "--slow").getLast());
    }

    @Test
    void runsEachTierAndVariantOnce() throws IOException {
        write("all/a.js", "// |jit-test| test-also=--features=1.0; test-also=--wasm-compiler=baseline\nquit(1);");
        write("pinned/directives.txt", "|jit-test| --no-jit");
        write("pinned/b.js", "assertEq(wasmCompileMode(), 'baseline');");
        assertEquals(List.of("1 passed, 0 failed"), run(0, "--filter", "pinned"));
        List<String> lines = run(1, "--filter", "all/");
        assertEquals("0 passed, 6 failed", lines.getLast());
        assertTrue(lines.contains("FAIL all/a.js [optimizing --features=1.0]: it exited with 1, not 0"));
    }

    @Test
    void stopsATestThatRunsForEver() throws IOException {
        write("a.js", "for (;;);");
        assertEquals(
                List.of("FAIL a.js [baseline]: it timed out after 0.5 s", "0 passed, 1 failed"),
                run(1, BASELINE, "--timeout", "0.5"));
    }
}
