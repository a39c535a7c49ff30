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
import org.junit.jupiter.api.Test;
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

    private static final String CLASS_MODULE = """
            (module
              (rec (type $adder (descriptor $class) (struct)) (type $class (describes $adder) (struct (field externref))))
              (type $prototypes (array (mut externref)))
              (type $functions (array (mut funcref)))
              (type $data (array (mut i8)))
              (import "host" "look" (func $look))
              (import "wasm:js-prototypes" "configureAll"
                (func $configureAll (param (ref null $prototypes) (ref null $functions) (ref null $data) externref)))
              (func $add (param (ref $adder) i32 i32) (result i32)
                (if (i32.eqz (local.get 1)) (then (call $look)))
                (i32.add (local.get 1) (local.get 2)))
              (elem $methods func $add)
              (data $layout "\\01\\00\\01\\00\\03add\\7f")
              (func (export "create") (param externref) (result anyref)
                (call $configureAll
                  (array.new_fixed $prototypes 1 (local.get 0))
                  (array.new_elem $functions $methods (i32.const 0) (i32.const 1))
                  (array.new_data $data $layout (i32.const 0) (i32.const 9))
                  (ref.null extern))
                (struct.new_desc $adder (struct.new $class (local.get 0)))))
            """;

    private static final String CLASS_SCRIPT = """
            (look, bytes) => {
              const module = new WebAssembly.Module(new Int8Array(JSON.parse(bytes)), { builtins: ["js-prototypes"] });
              const adder = new WebAssembly.Instance(module, { host: { look } }).exports.create({});
              return function sumUp(n) {
                let sum = 0;
                for (let i = 0; i < n; i++) sum = adder.add(i, sum);
                return sum;
              };
            }
            """;

    /** With the lower threshold, Graal compiles the export before Porcini has chosen to inline it. */
    @ParameterizedTest
    @ValueSource(strings = {"400", "1"})
    void aHotExportIsCompiledIntoItsJavaScriptCaller(String firstThreshold) {
        assertInlined(MODULE, SCRIPT, 1, firstThreshold);
    }

    @Test
    void soIsAMethodOfAStructsPrototype() {
        assertInlined(CLASS_MODULE, CLASS_SCRIPT, 2, "400");
    }

    private static void assertInlined(String module, String script, int function, String firstThreshold) {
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
            Value sumUp = context.eval("js", script).execute(look, Arrays.toString(TextModule.toBinary(module)));
            for (int round = 0; round < 12_000; round++) {
                assertEquals(45, sumUp.execute(10).asInt());
            }
        }

        String log = trace.toString(UTF_8);
        String caller = log.substring(log.lastIndexOf("Inline start sumUp"));
        assertTrue(
                caller.lines()
                        .anyMatch(line -> line.contains("Inlined") && line.contains("wasm-function[" + function + "]")),
                log);
        assertTrue(caller.lines().anyMatch(line -> line.contains("opt done") && line.contains("sumUp")), log);
        // Only code that Graal has compiled ever enters this copy of the function.
        String copy = "dev\\.porcini\\.generated\\.Inlinable" + function + "(-add)?\\.run";
        assertTrue(lastStack.stream().anyMatch(frame -> frame.matches(copy)), String.join("\n", lastStack));
    }
}
