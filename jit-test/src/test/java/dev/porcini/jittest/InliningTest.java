package dev.porcini.jittest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.js.Host;
import dev.porcini.js.Porcini;
import dev.porcini.wasm.internal.text.TextModule;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shows from Graal's own trace, and from the Java stack of the running code, that Wasm is inlined into JavaScript. */
class InliningTest {
    private static final String MODULE = """
            (module
              (import "host" "look" (func $look))
              (func (export "add") (param i32 i32) (result i32)
                (if (i32.eqz (local.get 0)) (then (call $look)))
                (i32.add (local.get 0) (local.get 1))))
            """;

    private static final String SCRIPT = """
            (look, bytes) => {
              const { add } = new WebAssembly.Instance(new WebAssembly.Module(new Int8Array(JSON.parse(bytes))), { host: { look } }).exports;
              return function sumUp(n) {
                let sum = 0;
                for (let i = 0; i < n; i++) sum = add(i, sum);
                return sum;
              };
            }
            """;

    /** With the lower threshold, Graal compiles the export before Porcini has chosen to inline it. */
    @ParameterizedTest
    @ValueSource(strings = {"400", "1"})
    void aHotExportIsCompiledIntoItsJavaScriptCaller(String firstThreshold) {
        ByteArrayOutputStream trace = new ByteArrayOutputStream();
        List<String> lastStack = new ArrayList<>();
        ProxyExecutable look = _ -> {
            lastStack.clear();
            Arrays.stream(new Throwable().getStackTrace())
                    .map(frame -> frame.getClassName() + "." + frame.getMethodName())
                    .forEach(lastStack::add);
            return null;
        };
        try (Context context = Context.newBuilder("js")
                        .allowExperimentalOptions(true)
                        .option("engine.BackgroundCompilation", "false")
                        .option("engine.CompilationFailureAction", "Throw")
                        .option("engine.CompileOnly", "sumUp,wasm-function")
                        .option("engine.FirstTierCompilationThreshold", firstThreshold)
                        .option("engine.TraceCompilation", "true")
                        .option("compiler.TraceInlining", "true")
                        .logHandler(trace)
                        .build();
                Host _ = Porcini.create().install(context)) {
            Value sumUp = context.eval("js", SCRIPT).execute(look, Arrays.toString(TextModule.toBinary(MODULE)));
            for (int round = 0; round < 12_000; round++) {
                assertEquals(45, sumUp.execute(10).asInt());
            }
        }

        String log = trace.toString(UTF_8);
        String caller = log.substring(log.lastIndexOf("Inline start sumUp"));
        assertTrue(caller.lines().anyMatch(line -> line.contains("Inlined") && line.contains("wasm-function[1]")), log);
        assertTrue(caller.lines().anyMatch(line -> line.contains("opt done") && line.contains("sumUp")), log);
        // Only code that Graal has compiled ever enters this copy of the function.
        assertTrue(lastStack.contains("dev.porcini.generated.Inlinable1.run"), String.join("\n", lastStack));
    }
}
