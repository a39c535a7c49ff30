package dev.porcini.wasm.internal.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.text.TextModule;
import java.util.Map;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.io.ByteSequence;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WasmLanguageTest {
    private static final String COUNTER = """
            (module
              (import "host" "twice" (func $twice (param i32) (result i32)))
              (import "host" "step" (global $step i32))
              (memory (export "memory") 1)
              (global $total (export "total") (mut i32) (i32.const 0))
              (func (export "add") (param i32) (result i32 i64)
                (global.set $total (i32.add (call $twice (local.get 0)) (global.get $step)))
                (global.get $total)
                (i64.load8_u (i32.const 3))))
            """;

    private final Context context = Context.newBuilder("wasm")
            .option("engine.WarnInterpreterOnly", "false")
            .build();

    @AfterEach
    void close() {
        context.close();
    }

    private Value binary(byte[] bytes) {
        return context.eval(
                Source.newBuilder("wasm", ByteSequence.create(bytes), "m.wasm").buildLiteral());
    }

    private Value counter() {
        ProxyExecutable twice = arguments -> 2 * arguments[0].asInt();
        ProxyObject imports =
                ProxyObject.fromMap(Map.of("host", ProxyObject.fromMap(Map.of("twice", twice, "step", 5))));
        return binary(TextModule.toBinary(COUNTER)).newInstance(imports).getMember("exports");
    }

    @Test
    void aBinarySourceRunsWithImports() {
        Value exports = counter();
        exports.getMember("memory").setArrayElement(3, 200);
        Value results = exports.getMember("add").execute(10);
        assertEquals(25, results.getArrayElement(0).asInt());
        assertEquals(200L, results.getArrayElement(1).asLong());
        assertEquals(25, exports.getMember("total").getMember("value").asInt());
    }

    @Test
    void aTextSourceImportsAnotherModulesExports() {
        Value first = counter();
        first.getMember("memory").setArrayElement(0, 7);
        String text =
                "(module (import \"a\" \"memory\" (memory 1)) (func (export \"f\") (result i32) (i32.load (i32.const 0))))";
        Value second = context.eval(Source.newBuilder("wasm", text, "m.wat")
                        .mimeType("text/wat")
                        .buildLiteral())
                .newInstance(ProxyObject.fromMap(Map.of("a", first)));
        assertEquals(7, second.getMember("exports").getMember("f").execute().asInt());
    }

    @Test
    void mistakesNameTheirCause() {
        assertFails("magic header not detected", () -> binary(new byte[] {1, 2, 3, 4, 5, 6, 7, 8}));
        assertFails(
                "unknown import \"host\" \"twice\"",
                () -> binary(TextModule.toBinary(COUNTER)).newInstance());
        assertFails(
                "expected a value of type i32", () -> counter().getMember("add").execute("ten"));
    }

    private static void assertFails(String cause, Runnable action) {
        String message = assertThrows(PolyglotException.class, action::run).getMessage();
        assertTrue(message.contains(cause), message);
    }
}
