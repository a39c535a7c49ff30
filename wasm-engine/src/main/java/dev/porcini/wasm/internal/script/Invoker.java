package dev.porcini.wasm.internal.script;

import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.optimizing.WasmCallNode;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Calls from a script or a command line into WebAssembly. */
public final class Invoker {
    private Invoker() {}

    /** Calls a function with arguments of the right types, and gives its results. */
    public static List<@Nullable Object> call(WasmFunction function, List<@Nullable Object> arguments, Tiers tiers) {
        Object returned = tiers == Tiers.OPTIMIZING
                ? nodeOf(function).call(arguments.toArray())
                : function.invoke(arguments.toArray());
        return switch (function.type().asFunc().results().size()) {
            case 0 -> List.of();
            case 1 -> Collections.singletonList(returned);
            default -> Arrays.asList((@Nullable Object[]) Objects.requireNonNull(returned));
        };
    }

    /** A script has no other use for a function's wrapper, and keeping the node there compiles the function once. */
    private static WasmCallNode nodeOf(WasmFunction function) {
        if (function.wrapper() instanceof WasmCallNode node) {
            return node;
        }
        WasmCallNode node = new WasmCallNode(function, Tiers.OPTIMIZING);
        function.setWrapper(node);
        return node;
    }
}
