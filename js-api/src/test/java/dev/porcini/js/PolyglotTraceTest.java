package dev.porcini.js;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.WasmEngine;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.Test;

/** The Wasm frames in what an embedder catches. */
class PolyglotTraceTest {
    private static final String MODULE_START = """
            (module $m (import "m" "back" (func $back))
              (func $outer (export "outer") (call $back))
              (func $inner (export "inner") (call $fail))
              (func $fail unreachable)""";

    private static StackTraceElement[] traceOf(String section, String back) {
        try (Context context =
                        Context.newBuilder("js").engine(PorciniTest.ENGINE).build();
                Host _ = Porcini.create().install(context)) {
            Value run = context.eval("js", """
                    (function start(bytes) {
                      function back() { %s }
                      const module = new WebAssembly.Module(Uint8Array.from(JSON.parse(bytes)));
                      const { exports } = new WebAssembly.Instance(module, { m: { back } });
                      exports.outer();
                    })""".formatted(back));
            String bytes = Arrays.toString(WasmEngine.parse(MODULE_START + section + ")"));
            return assertThrows(PolyglotException.class, () -> run.execute(bytes))
                    .getStackTrace();
        }
    }

    private static List<String> namesIn(StackTraceElement[] trace) {
        return Arrays.stream(trace)
                .map(StackTraceElement::getMethodName)
                .takeWhile(name -> !name.equals("execute"))
                .toList();
    }

    @Test
    void theyStandBetweenTheScriptsFramesAndAboveTheHosts() {
        StackTraceElement[] trap = traceOf("", "exports.inner();");

        assertEquals(List.of("m.fail", "m.inner", "back", "m.outer", "start"), namesIn(trap));
        assertTrue(trap[0].getFileName().startsWith("wasm-function[3]:0x"), trap[0].toString());
        assertEquals(List.of("back", "m.outer", "start"), namesIn(traceOf("", "throw new Error();")));
    }

    @Test
    void theyHaveSourceLines() {
        // One segment for each offset, all of line 23.
        String map = "{\"sources\":[\"plugin.c\"],\"mappings\":\"AAsBA" + ",CAAA".repeat(100) + "\"}";
        String url = "data:;base64," + Base64.getEncoder().encodeToString(map.getBytes(UTF_8));
        String section = "(@custom \"sourceMappingURL\" \"\\%02x\\%02x\" \"%s\")"
                .formatted((url.length() & 0x7F) | 0x80, url.length() >> 7, url);

        assertEquals("<js>.m.fail(plugin.c:23)", traceOf(section, "exports.inner();")[0].toString());
    }
}
