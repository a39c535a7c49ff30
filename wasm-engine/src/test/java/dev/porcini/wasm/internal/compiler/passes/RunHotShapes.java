package dev.porcini.wasm.internal.compiler.passes;

import dev.porcini.wasm.internal.compiler.passes.HotShapes.Shape;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.text.TextModule;
import java.util.List;
import java.util.stream.Stream;

/** Runs the {@link HotShapes} of some bugs cold and then hot, and prints a line for each that says whether they agree. */
public final class RunHotShapes {
    /** Several times what C2 waits for, under the flags that the test gives. */
    private static final int CALLS = 12_000;

    private RunHotShapes() {}

    public static void main(String[] bugs) {
        for (Shape shape : HotShapes.all()) {
            if (List.of(bugs).contains(shape.bug().name())) {
                List<String> cold = results(instantiate(shape), shape);
                WasmFunction function = instantiate(shape);
                for (int call = 0; call < CALLS; call++) {
                    result(
                            function,
                            shape.training().get(call % shape.training().size()));
                }
                List<String> hot = results(function, shape);
                System.out.println(shape.bug() + ", " + shape.name() + ": "
                        + (hot.equals(cold) ? "right" : "wrong, " + hot + " for " + cold));
            }
        }
    }

    private static WasmFunction instantiate(Shape shape) {
        byte[] module = TextModule.toBinary("(module " + shape.fields() + ")");
        return (WasmFunction) new Engine(EngineOptions.DEFAULT)
                .compile(module)
                .instantiate(List.of())
                .export("f");
    }

    private static List<String> results(WasmFunction function, Shape shape) {
        return Stream.concat(shape.training().stream(), shape.probes().stream())
                .map(argument -> result(function, argument))
                .toList();
    }

    private static String result(WasmFunction function, int argument) {
        try {
            return String.valueOf(function.invoke(new Object[] {argument}));
        } catch (Trap trap) {
            return trap.getMessage();
        }
    }
}
