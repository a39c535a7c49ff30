package dev.porcini.wasm;

import dev.porcini.wasm.internal.bridge.Bridge;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.runtime.stopping.Meter;
import dev.porcini.wasm.internal.runtime.stopping.Timeout;

/** This package's end of the {@link Bridge}. */
final class EngineAccessor implements Bridge.Accessor {
    @Override
    public Engine engineOf(WasmEngine engine) {
        return engine.engine;
    }

    @Override
    public WasmEngine publish(Engine engine) {
        return new WasmEngine(engine);
    }

    @Override
    public CompiledModule compiledOf(WasmModule module) {
        return module.compiled;
    }

    @Override
    public Budget budgetOf(Meter meter) {
        return new Budget(meter);
    }

    @Override
    public Deadline deadlineOf(Timeout timeout) {
        return new Deadline(timeout);
    }
}
