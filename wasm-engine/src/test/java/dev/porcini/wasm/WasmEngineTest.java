package dev.porcini.wasm;

import static dev.porcini.wasm.Modules.assertFails;
import static dev.porcini.wasm.Modules.compile;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.WasmModule.Kind;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;

class WasmEngineTest {
    @Test
    void errorsNameTheirPlace() {
        assertFails(CompileException.class, "2:10: ", () -> WasmEngine.parse("(module\n  (func (i32.nonsense)))"));
        byte[] invalid = WasmEngine.parse("(module (func (result i32) (i32.eqz (i64.const 1))))");
        assertFalse(WasmEngine.create().validate(invalid));
        CompileException error =
                assertThrows(CompileException.class, () -> WasmEngine.create().compile(invalid));
        assertTrue(error.getMessage().startsWith("type mismatch"), error.getMessage());
        assertEquals(0x45, invalid[error.offset()]);
    }

    @Test
    void featuresCanBeSwitchedOff() {
        String simd = "(module (func (drop (v128.const i64x2 0 0))))";
        assertTrue(WasmEngine.builder().features("2.0").build().validate(WasmEngine.parse(simd)));
        assertFails(
                CompileException.class,
                "the feature simd is off",
                () -> compile(WasmEngine.builder().features("3.0,-simd"), simd));
        assertFails(
                IllegalArgumentException.class,
                "unknown feature 'smid'",
                () -> WasmEngine.builder().features("smid"));
    }

    @Test
    void everyLimitCanBeLowered() {
        assertEquals(
                List.of(ImplementationLimit.values()),
                Arrays.stream(Limit.values()).map(Limit::internal).toList());
        WasmEngine.Builder engine = WasmEngine.builder().limit(Limit.LOCALS, 1);
        assertEquals(List.of(), compile(engine, "(module (func (local i32)))").exports());
        assertFails(
                CompileException.class,
                "locals: 2 exceeds the limit of 1",
                () -> compile(engine, "(module (func (local i32 i32)))"));
        assertFails(IllegalArgumentException.class, "between 0 and 50000", () -> engine.limit(Limit.LOCALS, 50_001));
    }

    @Test
    void warningsReachTheListener() {
        List<String> warnings = new ArrayList<>();
        WasmEngine.Builder engine = WasmEngine.builder()
                .onWarning(warnings::add)
                .customSection("licence", bytes -> bytes.length == 0 ? List.of("it is empty") : List.of());
        compile(
                engine,
                "(module (@custom \"licence\" \"MIT\") (@custom \"licence\") (@custom \"producers\" \"\\00abc\"))");
        assertEquals(
                List.of(
                        "in the 'licence' custom section: it is empty",
                        "in the 'producers' custom section: 3 unconsumed bytes"),
                warnings);
    }

    @Test
    void aModuleCanBeInspected() {
        WasmModule module = compile("""
                (module (import "env" "log" (func (param i32))) (memory (export "memory") 1 2) (@custom "note" "hello"))""");
        assertEquals(
                List.of(new WasmModule.Import("env", "log", Kind.FUNCTION, "(func (param i32))")), module.imports());
        assertEquals(List.of(new WasmModule.Export("memory", Kind.MEMORY, "(memory 1 2)")), module.exports());
        assertEquals(
                List.of("hello"),
                module.customSections("note").stream()
                        .map(bytes -> new String(bytes, UTF_8))
                        .toList());
    }

    @Test
    void aModuleKeepsItsOwnBytes() {
        byte[] bytes = WasmEngine.parse("(module (func (export \"getAsInt\") (result i32) (i32.const 7)))");
        WasmModule module = WasmEngine.create().compile(bytes);
        Arrays.fill(bytes, (byte) 0);
        assertEquals(7, module.instantiate().bind(IntSupplier.class).getAsInt());
    }
}
