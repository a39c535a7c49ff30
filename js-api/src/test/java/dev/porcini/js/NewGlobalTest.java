package dev.porcini.js;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.graalvm.polyglot.Context;
import org.junit.jupiter.api.Test;

/** The realms that GraalJS's {@code loadWithNewGlobal} makes. */
class NewGlobalTest {
    private static String evaluate(Context.Builder builder, String code) {
        try (Context context =
                        builder.option("engine.WarnInterpreterOnly", "false").build();
                Host _ = Porcini.builder().build().install(context)) {
            return context.eval("js", code).toString();
        }
    }

    @Test
    void noneCanDetachAMemorysBuffer() {
        assertEquals("TypeError,TypeError,65536", evaluate(Context.newBuilder("js"), """
                const memory = new WebAssembly.Memory({ initial: 1 });
                const direct = { name: 'direct', script: 'ArrayBuffer.prototype.transfer' };
                const nested = { name: 'nested', script: 'loadWithNewGlobal(arguments[0])' };
                const errors = [loadWithNewGlobal(direct), loadWithNewGlobal(nested, direct)].map((transfer) => {
                  try { transfer.call(memory.buffer); } catch (error) { return error.name; }
                });
                [...errors, memory.buffer.byteLength].join()
                """));
    }

    @Test
    void eachHasItsOwnGlobalsAndArguments() {
        assertEquals("undefined 3 true 2,false,undefined", evaluate(Context.newBuilder("js"), """
                var outer = 1;
                const script = `var inner = 1;
                  [typeof outer, arguments[0] + arguments[1], arguments instanceof Array, new ArrayBuffer(1).transfer(2).byteLength]`;
                const result = loadWithNewGlobal({ name: 'inner', script }, 1, 2);
                [result.join(' '), result instanceof Array, typeof inner].join()
                """));
    }

    @Test
    void aContextWithoutTheFunctionDoesNotGainIt() {
        var builder = Context.newBuilder("js").allowExperimentalOptions(true).option("js.load", "false");

        assertEquals("undefined", evaluate(builder, "typeof loadWithNewGlobal"));
    }
}
