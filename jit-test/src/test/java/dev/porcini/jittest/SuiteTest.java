package dev.porcini.jittest;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.optimizing.Optimizer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The project's JavaScript tests. {@code -Djit-test.filter=TEXT} picks some, and {@code -Djit-test.slow} adds the slow ones. */
class SuiteTest {
    @Test
    void theOptimizingTierIsThereToBeTested() {
        assertTrue(Optimizer.isAvailable());
    }

    @TestFactory
    Stream<DynamicTest> everyTestInEveryTier() {
        Path library = TestLibrary.builtIn();
        var plan = new TestPlan(
                List.of(System.getProperty("jit-test.filter", "")), List.of(Tiers.values()), EngineOptions.DEFAULT);
        List<TestRun> runs = plan.runsIn(library.resolveSibling("tests"));
        assertFalse(runs.isEmpty());
        var runner = new TestRunner(Duration.ofSeconds(150), Boolean.getBoolean("jit-test.slow"), false);
        return runs.stream()
                .map(run -> dynamicTest(run.label(), () -> {
                    switch (runner.run(run)) {
                        case TestOutcome.Passed _ -> {}
                        case TestOutcome.Skipped(String reason) -> abort(reason);
                        case TestOutcome.Failed(String reason, String output) ->
                            fail(run.label() + ": " + reason + "\n" + output);
                    }
                }));
    }
}
