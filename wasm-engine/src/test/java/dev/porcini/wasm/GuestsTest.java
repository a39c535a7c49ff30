package dev.porcini.wasm;

import static dev.porcini.wasm.Modules.assertFails;
import static dev.porcini.wasm.Modules.assertTraps;
import static dev.porcini.wasm.Modules.compile;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.TrapException.Kind;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A host stops its guest, and both go on. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GuestsTest {
    /** Each export but the first runs for ever, and counts its steps. */
    private static final String ENDLESS = """
            (module
              (memory 1 1 shared)
              (global $steps (export "steps") (mut i32) (i32.const 0))
              (tag $e)
              (table funcref (elem $indirect))
              (func (export "applyAsInt") (param i32) (result i32) (i32.add (local.get 0) (i32.const 1)))
              (func (export "loop")
                (loop $again (global.set $steps (i32.add (global.get $steps) (i32.const 1))) (br $again)))
              (func (export "switch") (local $case i32)
                (loop $again
                  (block $second (block $first (br_table $first $second (local.get $case)))
                    (global.set $steps (i32.add (global.get $steps) (i32.const 1)))
                    (local.set $case (i32.const 1))
                    (br $again))
                  (global.set $steps (i32.add (global.get $steps) (i32.const 1)))
                  (local.set $case (i32.const 0))
                  (br $again)))
              (func (export "catch")
                (loop $again
                  (global.set $steps (i32.add (global.get $steps) (i32.const 1)))
                  (try_table (catch_all $again) (throw $e))))
              (func $tail (export "tail")
                (global.set $steps (i32.add (global.get $steps) (i32.const 1)))
                (return_call $tail))
              (func $indirect (export "indirect")
                (global.set $steps (i32.add (global.get $steps) (i32.const 1)))
                (return_call_indirect (i32.const 0)))
              (func $tree (param i32)
                (global.set $steps (i32.add (global.get $steps) (i32.const 1)))
                (if (local.get 0) (then
                  (call $tree (i32.sub (local.get 0) (i32.const 1)))
                  (call $tree (i32.sub (local.get 0) (i32.const 1))))))
              (func (export "tree") (call $tree (i32.const 99)))
              (func (export "wait") (drop (memory.atomic.wait32 (i32.const 0) (i32.const 0) (i64.const -1))))
              (func $deep (export "deep") (call $deep)))
            """;

    private static void assertWorks(WasmInstance instance) {
        assertEquals(2, instance.bind(IntUnaryOperator.class).applyAsInt(1));
    }

    private static void assertStopsAtDeadline(WasmInstance instance, String export) {
        try (Deadline _ = Deadline.after(Duration.ofMillis(300))) {
            assertTraps(Kind.INTERRUPTED, () -> instance.function(export).invoke());
        }
        assertFalse(Thread.currentThread().isInterrupted());
        assertWorks(instance);
    }

    @ParameterizedTest
    @ValueSource(strings = {"loop", "switch", "catch", "tail", "indirect", "tree", "wait"})
    void aDeadlineStops(String export) {
        assertStopsAtDeadline(compile(ENDLESS).instantiate(), export);
    }

    @Test
    void aDeadlineStopsAVirtualThread() throws Exception {
        FutureTask<Void> task =
                new FutureTask<>(() -> assertStopsAtDeadline(compile(ENDLESS).instantiate(), "loop"), null);
        Thread.startVirtualThread(task);
        task.get();
    }

    @Test
    void aDeadlineStopsALoopThatSpendsItsTimeInAnotherModule() {
        WasmInstance callee = compile(
                        "(module (memory 16) (func (export \"fill\") (memory.fill (i32.const 0) (i32.const 1) (i32.const 1000000))))")
                .instantiate();
        WasmInstance caller = compile("""
                        (module (import "m" "fill" (func $fill))
                          (func (export "applyAsInt") (param i32) (result i32) (i32.const 2))
                          (func (export "loop") (loop $again (call $fill) (br $again))))""").instantiate(Imports.create().instance("m", callee));
        assertStopsAtDeadline(caller, "loop");
    }

    @Test
    void aDeadlineLeavesAnotherInterruptAlone() {
        WasmInstance instance = compile(ENDLESS).instantiate();
        try (Deadline _ = Deadline.after(Duration.ofDays(1))) {
            Thread.currentThread().interrupt();
            assertTraps(Kind.INTERRUPTED, () -> instance.function("loop").invoke());
        }
        assertTrue(Thread.interrupted());
    }

    @ParameterizedTest
    @ValueSource(ints = {EngineOptions.MIN_SPLIT_THRESHOLD, EngineOptions.MAX_SPLIT_THRESHOLD})
    void fuelRunsOutAtTheSamePlaceHoweverCodeIsSplit(int threshold) {
        Engine engine =
                new Engine(EngineOptions.DEFAULT.withSplitThreshold(threshold).withFuel(50_000));
        WasmModule module = new WasmModule(engine.compile(WasmEngine.parse(ENDLESS)));
        for (String export : new String[] {"loop", "switch", "catch", "tree", "tail", "indirect"}) {
            WasmInstance instance = module.instantiate();
            assertTraps(Kind.OUT_OF_FUEL, () -> instance.function(export).invoke());
            // The call of the export takes a unit, and is a step itself only where the export calls itself.
            assertEquals(
                    export.equals("tail") || export.equals("indirect") ? 50_000 : 49_999,
                    instance.global("steps"),
                    export);
            assertEquals(0, instance.budget().fuel());
            instance.budget().setFuel(3);
            assertWorks(instance);
            assertEquals(2, instance.budget().fuel());
        }
    }

    @Test
    void aBudgetThatIsNotCountedSaysSo() {
        Budget budget =
                compile(WasmEngine.builder().fuel(1), "(module)").instantiate().budget();
        assertFails(IllegalStateException.class, "counts no allocation", budget::allocation);
        assertFails(IllegalArgumentException.class, "negative", () -> budget.setFuel(-1));
    }

    @Test
    void theInstanceWorksAfterAStackOverflow() {
        WasmInstance instance = compile(ENDLESS).instantiate();
        assertEquals(
                "call stack exhausted",
                assertTraps(Kind.STACK_OVERFLOW, () -> instance.function("deep").invoke())
                        .getMessage());
        assertWorks(instance);
    }

    @Test
    void everyKindOfObjectIsCharged() throws Throwable {
        WasmInstance instance =
                compile(WasmEngine.builder().allocation(1_000), """
                (module (type $pair (struct (field i64 i32))) (type $shorts (array i16)) (tag $e (param i32)) (data $d "abcd")
                  (func (export "struct") (drop (struct.new_default $pair)))
                  (func (export "array") (param i32) (drop (array.new_default $shorts (local.get 0))))
                  (func (export "data") (drop (array.new_data $shorts $d (i32.const 0) (i32.const 2))))
                  (func (export "throw") (block $b (try_table (catch_all $b) (throw $e (i32.const 0))))))""").instantiate();
        Budget budget = instance.budget();
        instance.function("struct").invoke();
        assertEquals(1_000 - 28, budget.allocation());
        instance.function("data").invoke();
        assertEquals(1_000 - 28 - 36, budget.allocation());
        instance.function("throw").invoke();
        assertEquals(1_000 - 28 - 36 - 88, budget.allocation());
        budget.setAllocation(232);
        assertTraps(Kind.OUT_OF_MEMORY, () -> instance.function("array").invoke(101));
        instance.function("array").invoke(100);
        assertEquals(0, budget.allocation());
        assertTraps(Kind.OUT_OF_MEMORY, () -> instance.function("struct").invoke());
    }

    @Test
    void memoriesTablesAndArraysAreCapped() throws Throwable {
        WasmEngine.Builder engine = WasmEngine.builder()
                .limit(Limit.MEMORY32_PAGES, 4)
                .limit(Limit.MEMORY64_PAGES, 4)
                .limit(Limit.TABLE_SIZE, 4)
                .limit(Limit.ARRAY_BYTES, 4);
        WasmInstance instance = compile(engine, """
                (module (memory 0) (table 0 externref) (type $bytes (array i8))
                  (func (export "memory") (param i32) (result i32) (memory.grow (local.get 0)))
                  (func (export "table") (param i32) (result i32) (table.grow (ref.null extern) (local.get 0)))
                  (func (export "array") (param i32) (result i32) (array.len (array.new_default $bytes (local.get 0)))))""").instantiate();
        for (String export : new String[] {"memory", "table"}) {
            assertEquals(-1, (int) instance.function(export).invoke(5));
            assertEquals(0, (int) instance.function(export).invoke(4));
        }
        assertTraps(Kind.OUT_OF_MEMORY, () -> instance.function("array").invoke(5));
        assertEquals(4, (int) instance.function("array").invoke(4));
        assertTraps(Kind.OUT_OF_MEMORY, compile(engine, "(module (memory i64 5))")::instantiate);
    }
}
