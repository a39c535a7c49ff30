package dev.porcini.wasm.internal.script;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.Features;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the specification's scripts and the project's own, whole and split. The optimizing tier's run is in jit-test. */
class ScriptSuitesTest {
    private static final Pattern ASSERTION_OR_WHAT_HIDES_ONE =
            Pattern.compile("(\\(assert_)|\"(?:[^\"\\\\]++|\\\\.)*+\"|;;[^\\r\\n]*|\\(;.*?;\\)", Pattern.DOTALL);

    @TestFactory
    Stream<DynamicTest> published() throws IOException {
        return suite(Scripts.published(), Tiers.BOTH, EngineOptions.MAX_SPLIT_THRESHOLD);
    }

    @TestFactory
    Stream<DynamicTest> publishedWithSplittingForced() throws IOException {
        return suite(Scripts.published(), Tiers.BASELINE, EngineOptions.MIN_SPLIT_THRESHOLD);
    }

    @TestFactory
    Stream<DynamicTest> proposed() throws IOException {
        return suite(Scripts.proposed(), Tiers.BOTH, EngineOptions.MAX_SPLIT_THRESHOLD);
    }

    @TestFactory
    Stream<DynamicTest> proposedWithSplittingForced() throws IOException {
        return suite(Scripts.proposed(), Tiers.BASELINE, EngineOptions.MIN_SPLIT_THRESHOLD);
    }

    @TestFactory
    Stream<DynamicTest> own() throws IOException {
        return suite(Scripts.OWN, Tiers.BOTH, EngineOptions.MAX_SPLIT_THRESHOLD);
    }

    @TestFactory
    Stream<DynamicTest> ownWithSplittingForced() throws IOException {
        return suite(Scripts.OWN, Tiers.BASELINE, EngineOptions.MIN_SPLIT_THRESHOLD);
    }

    @ParameterizedTest
    @EnumSource
    void everyFeatureHasAScriptThatNeedsIt(Feature feature) throws IOException {
        Path script = Scripts.OWN.resolve("features/" + feature + ".wast");
        Features without = feature == Feature.CORE ? Features.parse("1.0") : Features.ALL.without(feature);
        List<String> failures = new ScriptRunner(
                        Tiers.BASELINE, EngineOptions.MAX_SPLIT_THRESHOLD, without, true, _ -> {})
                .run(script)
                .failures();
        if (feature == Feature.CORE) {
            assertEquals(List.of(), failures);
        } else {
            assertTrue(failures.getFirst().contains("the feature " + feature + " is off"), failures.getFirst());
        }
    }

    private static Stream<DynamicTest> suite(Path folder, Tiers tiers, int splitThreshold) throws IOException {
        ScriptRunner runner = new ScriptRunner(tiers, splitThreshold, null, true, _ -> {});
        return Scripts.each(folder, script -> {
            Report report = runner.run(script);
            assertEquals("", report.failures().stream().limit(10).collect(Collectors.joining("\n")));
            assertEquals(countAssertions(script), report.passed(), "assertions that passed");
        });
    }

    /** Counts without the product's lexer, so that an assertion which the runner overlooks fails the test. */
    private static long countAssertions(Path script) throws IOException {
        return ASSERTION_OR_WHAT_HIDES_ONE
                .matcher(Files.readString(script, ISO_8859_1))
                .results()
                .filter(match -> match.group(1) != null)
                .count();
    }
}
