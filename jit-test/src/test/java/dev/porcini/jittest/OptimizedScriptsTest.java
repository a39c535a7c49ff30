package dev.porcini.jittest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.optimizing.Optimizer;
import dev.porcini.wasm.internal.script.Report;
import dev.porcini.wasm.internal.script.ScriptRunner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs the engine's own scripts, which cover every feature, with the optimizing tier forced. Graal is here for it. */
class OptimizedScriptsTest {
    private static final Path SCRIPTS =
            Path.of(System.getProperty("porcini.root"), "wasm-engine/src/test/resources/scripts");

    @TestFactory
    Stream<DynamicTest> ownScripts() throws IOException {
        assertTrue(Optimizer.isAvailable(), "this JVM has no optimizing tier");
        ScriptRunner runner =
                new ScriptRunner(Tiers.OPTIMIZING, EngineOptions.MAX_SPLIT_THRESHOLD, null, true, _ -> {});
        return ScriptRunner.scriptsIn(SCRIPTS).stream()
                .map(script -> dynamicTest(SCRIPTS.relativize(script).toString(), () -> {
                    Report report = runner.run(script);
                    assertEquals("", String.join("\n", report.failures()));
                    assertNotEquals(0, report.passed());
                }));
    }
}
