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
    void runsATreeThatHasAPrologueWithItsOwnLibraryAlone() throws IOException {
        write("lib/prologue.js", "var loaded = ['prologue'];");
        write("lib/wasm.js", "loaded.push('library');");
        write("tests/directives.txt", "|jit-test| error: OnlyInThisFolder");
        write("tests/deep/directives.txt", "|jit-test| local-include: resources/near.js; include:wasm.js");
        write("tests/deep/resources/near.js", "loaded.push('local');");
        write("tests/deep/wasm.js", """
                // A note.
                // Only a comment that starts with |jit-test| has directives.
                assertEq(loaded.join(), 'prologue,library,local');
                assertEq(typeof assertDeepEq + typeof platform, 'undefinedstring');
                assertEq(read(libdir + 'wasm.js'), "loaded.push('library');");""");
        write("tests/deep/early.js", "quit();");
        assertEquals(
                List.of("SKIP tests/deep/early.js [baseline]: it quit before its end", "1 passed, 0 failed, 1 skipped"),
                run(0, BASELINE));
    }

    @Test
    void leavesCustomDescriptorsOffInSuchATreeUnlessATestAsks() throws IOException {
        write("lib/prologue.js", "");
        write("tests/off.js", "assertEq(wasmCustomDescriptorsEnabled(), false);");
        write(
                "tests/on.js",
                "// |jit-test| -P wasm_custom_descriptors\nassertEq(wasmCustomDescriptorsEnabled(), true);");
        assertEquals(List.of("2 passed, 0 failed"), run(0, BASELINE));
    }

    @Test
    void fillsATreesOtherLibraryFromItsOwn() throws IOException {
        write("tree/lib/own.js", "var own = 2;");
        write(
                "tree/tests/a.js",
                "load(libdir + 'own.js', libdir + 'wasm-binary.js'); assertDeepEq(own, varU32(300).length);");
        assertEquals(List.of("1 passed, 0 failed"), run(0, BASELINE));
    }

    @Test
    void mapsOrIgnoresSpiderMonkeysFlagsButRefusesMisspeltOnes() throws IOException {
        write("a.js", """
                /* |jit-test| --setpref=wasm_gc=false; -P wasm_tail_calls=false; --shared-memory=off; --no-wasm-simd */
                assertDeepEq(
                  [wasmGcEnabled(), wasmTailCallsEnabled(), wasmThreadsEnabled(), wasmSimdEnabled(), wasmMemory64Enabled()],
                  [false, false, false, false, true]);""");
        write(
                "b.js",
                "// |jit-test| --features=1.0; --setpref=wasm_gc; --no-ion; test-also=--gc-zeal=2; test-also=--wasm-compiler=ion\n"
                        + "assertDeepEq([wasmGcEnabled(), wasmSimdEnabled()], [true, false]);");
        write("c.js", "// |jit-test| --setpref=wasm_memory_control=true");
        write("d.js", "// |jit-test| --setpref=wasm_cg");
        write("e.js", "// |jit-test| --setpref=wasm_gc=yes");
        write("f.js", "// |jit-test| test-also=--no-oin");
        write("g.js", "// |jit-test| local-includ: a.js");
        assertEquals(
                List.of(
                        "SKIP c.js [baseline]: Porcini has no counterpart to --setpref=wasm_memory_control=true",
                        "FAIL d.js: unknown preference 'wasm_cg' in --setpref=wasm_cg",
                        "FAIL e.js: the value in --setpref=wasm_gc=yes must be true or false",
                        "FAIL f.js: unknown option '--no-oin'; see porcini --help",
                        "FAIL g.js: unknown directive 'local-includ: a.js'",
                        "Ignored, since they only tune SpiderMonkey: --gc-zeal=2 --no-ion",
                        "2 passed, 4 failed, 1 skipped"),
                run(1, BASELINE));
    }

    @Test
    void joinsAndSkipsVariants() throws IOException {
        write("a.js", """
                // |jit-test| test-also=--no-wasm-simd; test-join=--no-wasm-gc; skip-variant-if: --no-wasm-simd, !wasmGcEnabled()
                assertEq(wasmGcEnabled(), true);""");
        assertEquals(
                List.of(
                        "FAIL a.js [baseline --no-wasm-gc]: it exited with 3, not 0",
                        "SKIP a.js [baseline --no-wasm-simd --no-wasm-gc]: !wasmGcEnabled()",
                        "By file: 0 passed, 1 failed",
                        "2 passed, 1 failed, 1 skipped"),
                run(1, BASELINE));
    }

    @Test
    void skipsATestThatRunsOutOfWhatItMayRunOutOf() throws IOException {
        String recursion = "\nwasmEvalText('(func (export \"f\") call 0)').exports.f();";
        write("a.js", "// |jit-test| allow-overrecursed" + recursion);
        write("b.js", "// |jit-test| allow-oom" + recursion);
        write("c.js", "// |jit-test| allow-oom\nthrow 'out of memory';");
        assertEquals(
                List.of(
                        "SKIP a.js [baseline]: it ran out of stack, which it allows",
                        "FAIL b.js [baseline]: it exited with 3, not 0",
                        "SKIP c.js [baseline]: it ran out of memory, which it allows",
                        "0 passed, 1 failed, 2 skipped"),
                run(1, BASELINE));
    }

    @Test
    void ignoresMessagesButNotTypesWhereAsked() throws IOException {
        String check =
                "try { f(); } catch (e) { return assertEq(e instanceof type && words.test(e.message), true); } throw 1;";
        write("theirs/lib/prologue.js", "");
        write("theirs/lib/declared.js", "function assertErrorMessage(f, type, words) { " + check + " }");
        write(
                "theirs/lib/late.js",
                "if (!this.assertErrorMessage) var assertErrorMessage = (f, type, words) => { " + check + " };");
        write(
                "theirs/a.js",
                "// |jit-test| include: declared.js\nassertErrorMessage(() => null.x, TypeError, /other/);");
        write("theirs/b.js", "load(libdir + 'late.js'); assertErrorMessage(() => null.x, TypeError, /other/);");
        write(
                "words.js",
                "// |jit-test| error: TypeError: other\nwasmFailValidateText('(func drop)', 'other'); null.x;");
        write("wrong-type.js", "assertErrorMessage(() => null.x, RangeError, /null/);");
        assertEquals("0 passed, 4 failed", run(1, BASELINE).getLast());
        assertEquals(
                List.of("FAIL wrong-type.js [baseline]: it exited with 3, not 0", "3 passed, 1 failed"),
                run(1, BASELINE, "--ignore-messages"));
    }

    @Test
    void stopsATestThatRunsForEver() throws IOException {
        write("a.js", "for (;;);");
        assertEquals(
                List.of("FAIL a.js [baseline]: it timed out after 0.5 s", "0 passed, 1 failed"),
                run(1, BASELINE, "--timeout", "0.5"));
    }
}
