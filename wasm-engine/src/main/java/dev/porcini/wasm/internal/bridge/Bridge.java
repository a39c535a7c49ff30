package dev.porcini.wasm.internal.bridge;

import dev.porcini.wasm.Budget;
import dev.porcini.wasm.Deadline;
import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.WasmModule;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.runtime.stopping.Meter;
import dev.porcini.wasm.internal.runtime.stopping.Timeout;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Converts between the public classes and the engine's own, which keeps internal types out of public signatures. */
public final class Bridge {
    /** Implemented inside the public package, where the classes' insides are visible. */
    public interface Accessor {
        Engine engineOf(WasmEngine engine);

        WasmEngine publish(Engine engine);

        CompiledModule compiledOf(WasmModule module);

        Budget budgetOf(Meter meter);

        Deadline deadlineOf(Timeout timeout);
    }

    private static volatile @Nullable Accessor accessor;

    private Bridge() {}

    /** {@link WasmEngine} calls this as it is initialized. */
    public static void register(Accessor implementation) {
        accessor = implementation;
    }

    public static Accessor accessor() {
        if (accessor == null) {
            // Any static method initializes the class.
            var _ = WasmEngine.builder();
        }
        return Objects.requireNonNull(accessor);
    }
}
