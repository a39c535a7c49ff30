package dev.porcini.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The checkout's porcini command, as a user starts it. */
@Timeout(900)
class LauncherTest {
    private final Map<String, String> environment = new HashMap<>();

    @TempDir
    Path folder;

    private Run porcini(String input, String... arguments) throws IOException, InterruptedException {
        ProcessBuilder command = Run.command(folder, Run.ROOT.resolve("porcini"), List.of(arguments));
        command.environment().remove("JAVA_HOME");
        command.environment().put("PATH", System.getProperty("java.home") + "/bin:" + System.getenv("PATH"));
        command.environment().putAll(environment);
        return Run.of(command, input);
    }

    @Test
    void runsTheExample() throws IOException, InterruptedException {
        assertEquals(
                new Run(0, "Hello from WebAssembly\nfib(10) = 55\n", ""),
                porcini("", Run.ROOT.resolve("examples/hello.js").toString(), "10"));
    }

    @Test
    void hasGraalOnlyWhereItCanBeUsed() throws IOException, InterruptedException {
        String probe = "print(wasmCompilersPresent())";
        assertEquals(new Run(0, "baseline,ion\n", ""), porcini("", "-e", probe));
        assertEquals(new Run(0, "baseline\n", ""), porcini("", "--wasm-compiler=baseline", "-e", probe));
        assertEquals(new Run(0, "baseline\n", ""), porcini("", "--no-jit", "-e", probe));
        environment.put("PORCINI_AOT", "no");
        assertEquals(new Run(0, "baseline,ion\n", ""), porcini("", "-e", probe));
    }

    @Test
    void tracesEachFunctionsStepsThroughTheTiers() throws IOException, InterruptedException {
        String script = """
                const { f } = wasmEval(wasmTextToBinary('(module (func) (func (export "f")))')).exports;
                f();
                print(wasmFunctionTier(f));
                """;

        Run run = porcini(script, "--trace-tiers", "--wasm-compiler=optimizing", "-");

        assertEquals("optimized\n", run.out());
        assertTrue(run.err().matches("(?s).*\\[tiers] \\d+ ms wasm-0 function 1: handed to Graal\n.*"), run.err());
        assertFalse(run.err().contains("function 0"), run.err());
    }

    @Test
    void aToolLoadsNoGraalJs() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("m.wat"), "(module)");
        environment.put("PORCINI_JAVA_OPTS", "-Xlog:class+load:file=classes");

        assertEquals(0, porcini("", "validate", "m.wat").status());

        String classes = Files.readString(folder.resolve("classes"));
        assertTrue(classes.contains("dev.porcini.shell.Main"));
        assertFalse(classes.contains("com.oracle.truffle.js"));
    }

    @Test
    void passesArgumentsAndTheStatusOn() throws IOException, InterruptedException {
        Files.writeString(
                folder.resolve("a b.js"), "await 0; print(JSON.stringify(scriptArgs), first); printErr('é'); quit(7)");

        assertEquals(
                new Run(7, "[\"-e\",\"\",\"x y\"] 1\n", "é\n"),
                porcini("", "--no-jit", "-e", "var first = 1", "a b.js", "-e", "", "x y"));
    }

    @Test
    void anUncaughtErrorPrintsItsStackAndExitsWith3() throws IOException, InterruptedException {
        String script = "async function f() { throw new RangeError('no', { cause: { a: 1 } }); }\nsetTimeout(f)";

        assertEquals(
                new Run(3, "", "RangeError: no\n    at f (<stdin>:1:28)\nCaused by: {a: 1}\n"),
                porcini(script, "--no-jit", "-"));
    }

    @Test
    void codeForNodeNamesItsPlatformAndRunsThere() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("app.js"), "print(process.argv.slice(2), Object.keys(process.env))");

        assertEquals(new Run(3, "", """
                        ReferenceError: process is not defined
                            at app.js:1:7
                        This code was written for Node. Try porcini --platform=node.
                        """), porcini("", "--no-jit", "app.js"));
        assertEquals(
                new Run(0, "a,b ONLY\n", ""),
                porcini("", "--platform", "node", "--no-jit", "--env", "ONLY=this", "app.js", "a", "b"));
        assertEquals(
                new Run(2, "", "porcini: --platform must be worker or node, not 'deno'\n"),
                porcini("", "--no-jit", "--platform=deno", "app.js"));
    }

    @Test
    void aMistakeGetsOneLine() throws IOException, InterruptedException {
        assertEquals(new Run(2, "", "porcini: cannot read 'no.js': no such file\n"), porcini("", "--no-jit", "no.js"));
        assertEquals(
                new Run(2, "", "porcini: unknown option '--fast'; see porcini --help\n"),
                porcini("", "--no-jit", "--fast"));
    }

    @Test
    void theReplJoinsLinesAwaitsAndSurvivesErrors() throws IOException, InterruptedException {
        Run run = porcini("""
                const { a } = await Promise.resolve({ a: 5 })
                await (a * 2);
                function f(x) {
                  return x + `
                b` }
                null.x
                timeout(0.05); for (;;);
                { text: f('a').length }
                import four from 'data:text/javascript,export default 4'
                void setTimeout(print, 1, four)
                """, "--no-jit");

        assertEquals("10\n{ text: 3 }\n4\n", run.out());
        assertTrue(run.err().startsWith("TypeError"), run.err());
        assertTrue(run.err().contains("timeout: the script has run for too long"), run.err());
        assertEquals(0, run.status());
    }
}
