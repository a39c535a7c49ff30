package dev.porcini.wasm.internal.script;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.syntax.Features;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shows that the runner can fail: each kind of assertion, given something that does not meet it. */
class ScriptRunnerTest {
    private static final String MODULE = """
            (module
              (tag $t)
              (func (export "i32") (param i32) (result i32) (local.get 0))
              (func (export "f32") (param f32) (result f32) (local.get 0))
              (func (export "v128") (param v128) (result v128) (local.get 0))
              (func (export "ref") (param externref) (result externref) (local.get 0))
              (func (export "throw") (throw $t))
              (func (export "trap") (unreachable)))
            """;

    @TempDir
    Path folder;

    private final List<String> output = new ArrayList<>();

    private Report run(String script, @Nullable Features features, boolean checksMessages) throws IOException {
        return new ScriptRunner(
                        Tiers.BASELINE, EngineOptions.MAX_SPLIT_THRESHOLD, features, checksMessages, output::add)
                .run(Files.writeString(folder.resolve("test.wast"), script));
    }

    private Report run(String script) throws IOException {
        return run(script, null, true);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (assert_return (invoke "i32" (i32.const 1)) (i32.const 2)) | expected (i32.const 2), got (i32.const 1)
            (assert_return (invoke "i32" (i32.const 1)) (i64.const 1)) | expected (i64.const 1), got (i32.const 1)
            (assert_return (invoke "i32" (i32.const 1))) | expected nothing, got (i32.const 1)
            (assert_return (invoke "i32" (i32.const 1)) (ref.extern)) | expected (ref.extern), got
            (assert_return (invoke "i32" (i32.const 1)) (either (i32.const 2) (i32.const 3))) | expected (either
            (assert_return (invoke "f32" (f32.const -0)) (f32.const 0)) | got (f32.const -0)
            (assert_return (invoke "f32" (f32.const nan:0x400001)) (f32.const nan:canonical)) | got (f32.const nan:0x400001)
            (assert_return (invoke "f32" (f32.const nan:0x1)) (f32.const nan:arithmetic)) | got (f32.const nan:0x1)
            (assert_return (invoke "f32" (f32.const -nan)) (f32.const nan)) | got (f32.const -nan)
            (assert_return (invoke "v128" (v128.const f64x2 nan inf)) (v128.const f64x2 nan:canonical nan:arithmetic)) | expected (v128
            (assert_return (invoke "ref" (ref.extern 1)) (ref.extern 2)) | got (ref.extern 1)
            (assert_return (invoke "ref" (ref.extern 1)) (ref.null)) | got (ref.extern 1)
            (assert_return (invoke "ref" (ref.null extern)) (ref.extern)) | got (ref.null)
            (assert_return (invoke "trap")) | failed with a trap (unreachable
            (assert_return (invoke "i32" (f32.const 1)) (i32.const 1)) | wrong arguments
            (assert_trap (invoke "i32" (i32.const 1)) "unreachable") | got (i32.const 1)
            (assert_trap (invoke "trap") "integer overflow") | got a trap (unreachable
            (assert_trap (invoke "throw") "") | got an exception
            (assert_trap (invoke "absent") "") | no function is exported as "absent"
            (assert_trap (module) "unreachable") | got an instance
            (assert_exception (invoke "trap")) | expected an exception, got a trap
            (assert_exhaustion (invoke "trap") "") | expected exhaustion, got a trap
            (assert_invalid (module) "") | got a valid module
            (assert_invalid (module quote "(func") "") | got a malformed module
            (assert_malformed (module (func (drop))) "") | got an invalid module
            (assert_unlinkable (module (func (drop))) "") | type mismatch
            (assert_invalid_custom (module) "") | got none
            (assert_suspension (invoke "trap") "") | unknown operator assert_suspension
            (func) | expected a command
            (register "m" $absent) | unknown instance $absent
            (thread (assert_return (invoke "i32" (i32.const 1)) (i32.const 1))) | no current instance
            (input "test.wast") | includes itself
            """)
    void reportsTheCommandAndGoesOn(String command, String reason) throws IOException {
        Report report = run(MODULE + command + "\n(assert_trap (invoke \"trap\") \"unreach\")");
        assertEquals(1, report.failures().size(), report.failures().toString());
        String firstLine = report.failures().getFirst().lines().findFirst().orElseThrow();
        assertTrue(firstLine.contains("test.wast:9:") && firstLine.contains(reason), firstLine);
        assertEquals(1, report.passed());
    }

    @Test
    void aModuleThatFailsHidesTheOneBefore() throws IOException {
        Report report = run(MODULE + "(module (func (drop))) (assert_trap (invoke \"trap\") \"unreachable\")");
        assertEquals(2, report.failures().size());
        assertEquals(0, report.passed());
    }

    @Test
    void ignoringMessagesStillChecksTheKindOfError() throws IOException {
        Report report = run(
                MODULE + "(assert_trap (invoke \"trap\") \"x\") (assert_trap (invoke \"throw\") \"x\")", null, false);
        assertEquals(1, report.passed());
        assertEquals(1, report.failures().size());
    }

    @Test
    void chosenFeaturesOverrideTheFoldersFile() throws IOException {
        Files.writeString(folder.resolve("features"), "2.0\r\n");
        String script = "(assert_invalid (module (memory 0) (memory 0)) \"multiple memories\")";
        assertEquals(1, run(script).passed());
        assertEquals(0, run(script, Features.ALL, true).passed());
        Files.writeString(folder.resolve("features"), "2.0,nonsense");
        assertTrue(run(script).failures().getFirst().contains("unknown feature 'nonsense'"));
    }

    @Test
    void anUnfinishedScriptFailsAfterWhatCameBefore() throws IOException {
        for (String rest : List.of("(assert_trap (invoke \"trap\") \"\"", "(; comment", ")", "(module (func)")) {
            Report report = run(MODULE + "(assert_trap (invoke \"trap\") \"\")" + rest);
            assertEquals(1, report.passed(), rest);
            assertEquals(1, report.failures().size(), rest);
        }
    }

    @Test
    void includesFilesAndPrints() throws IOException {
        Files.writeString(folder.resolve("part.wat"), """
                (func $print (import "spectest" "print_i32_f32") (param i32 f32))
                (func (export "f") (result i64) (call $print (i32.const -1) (f32.const 0.5)) (i64.const 2))""");
        assertEquals(
                List.of(),
                run("(script (input $m \"part.wat\")) (module) (invoke $m \"f\")")
                        .failures());
        assertEquals(List.of("(i32.const -1)", "(f32.const 0.5)", "(i64.const 2)"), output);
    }
}
