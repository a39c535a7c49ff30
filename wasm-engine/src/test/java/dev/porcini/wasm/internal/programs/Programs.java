package dev.porcini.wasm.internal.programs;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.ModuleException;

/** Compiles and calls what {@link Clang} built. */
public final class Programs {
    private Programs() {}

    /** Compiles a module, after checking that the C compiler really used the feature. */
    static CompiledModule compile(byte[] bytes, Feature feature, int splitThreshold) {
        Engine without = new Engine(EngineOptions.DEFAULT.withFeatures(Features.ALL.without(feature)));
        assertThrows(ModuleException.class, () -> without.validate(bytes));
        return new Engine(EngineOptions.DEFAULT.withSplitThreshold(splitThreshold)).compile(bytes);
    }

    public static Object call(Instance instance, String export, Object... arguments) {
        return ((WasmFunction) instance.export(export)).invoke(arguments);
    }
}
