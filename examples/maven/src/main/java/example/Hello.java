package example;

import dev.porcini.js.Host;
import dev.porcini.js.Porcini;
import dev.porcini.js.WebApi;
import dev.porcini.wasm.WasmEngine;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Value;

/** Runs JavaScript that instantiates a module, gives it an import and reads its memory. */
public class Hello {
    static final String MODULE = """
            (module
              (import "host" "twice" (func $twice (param i32) (result i32)))
              (memory (export "memory") 1)
              (data (i32.const 0) "The answer is N")
              (func (export "answer") (result i32) (call $twice (i32.const 21))))
            """;

    static final String SCRIPT = """
            async module => {
              const instance = await WebAssembly.instantiate(module, { host: { twice: n => 2 * n } });
              const text = new TextDecoder().decode(new Uint8Array(instance.exports.memory.buffer, 0, 15));
              return text.replace(/N$/, instance.exports.answer());
            }
            """;

    public static void main(String[] arguments) {
        WasmEngine engine = WasmEngine.create();
        Porcini porcini = Porcini.builder().engine(engine).webApis(WebApi.ENCODING).build();
        try (Context context = Context.create("js");
                Host host = porcini.install(context)) {
            Value module = host.module(engine.compile(WasmEngine.parse(MODULE)));
            Value promise = context.eval("js", SCRIPT).execute(module);
            System.out.println(host.await(promise).asString());
            System.out.println("Tiers: " + host.tiers());
        }
    }
}
