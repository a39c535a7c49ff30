package dev.porcini.wasm.internal.validation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.text.TextModule;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stands on both sides of the limits that apply while a module runs. */
class GrowthLimitsTest {
    private static Instance instantiate(String text, Limits limits) {
        EngineOptions options = EngineOptions.DEFAULT.withLimits(limits).withTiers(Tiers.BASELINE);
        return new Engine(options).compile(TextModule.toBinary(text)).instantiate(List.of());
    }

    private static long call(Instance instance, long argument) {
        return (long) ((WasmFunction) instance.export("f")).invoke(new Object[] {argument});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TABLE_SIZE     | 1     | (table 0 funcref)             | ref.null func local.get 0 i32.wrap_i64 table.grow i64.extend_i32_s
            TABLE_SIZE     | 1     | (table i64 0 externref)       | ref.null extern local.get 0 table.grow
            MEMORY32_PAGES | 1     | (memory 0)                    | local.get 0 i32.wrap_i64 memory.grow i64.extend_i32_s
            MEMORY64_PAGES | 1     | (memory i64 0)                | local.get 0 memory.grow
            MEMORY64_PAGES | 65536 | (memory i64 0 (pagesize 1))   | local.get 0 memory.grow
            """)
    void growthPastALimitFailsAndChangesNothing(
            ImplementationLimit limit, long unit, String declaration, String growth) {
        for (Limits limits : List.of(Limits.DEFAULT, Limits.DEFAULT.with(limit, 5))) {
            Instance instance =
                    instantiate(declaration + "(func (export \"f\") (param i64) (result i64) " + growth + ")", limits);
            long most = limits.get(limit) * unit;
            assertEquals(-1, call(instance, most + 1));
            assertEquals(0, call(instance, most));
            assertEquals(-1, call(instance, 1));
            assertEquals(most, call(instance, 0));
        }
    }

    @Test
    void aMemoryThatStartsPastItsLimitAtRunTimeIsValidButIsNotAllocated() {
        assertEquals(
                262_144,
                instantiate("(memory i64 262144)", Limits.DEFAULT).memories[0].pages());
        String message = assertThrows(ResourceException.class, () -> instantiate("(memory i64 262145)", Limits.DEFAULT))
                .getMessage();
        assertTrue(message.endsWith("262145 exceeds the limit of 262144"), message);
    }

    @Test
    void anArrayPastItsLimitTrapsAndTheInstanceGoesOn() {
        Instance instance = instantiate("""
                (type $longs (array i64))
                (func (export "f") (param i64) (result i64)
                  (i64.extend_i32_u (array.len (array.new_default $longs (i32.wrap_i64 (local.get 0))))))
                """, Limits.DEFAULT.with(ImplementationLimit.ARRAY_BYTES, 800));
        String message = assertThrows(Trap.class, () -> call(instance, 101)).getMessage();
        assertTrue(message.endsWith("array size in bytes: 808 exceeds the limit of 800"), message);
        assertEquals(100, call(instance, 100));
    }
}
