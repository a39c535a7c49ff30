package dev.porcini.wasm.internal.bridge;

import dev.porcini.wasm.Budget;
import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.WasmModule;
import dev.porcini.wasm.internal.link.CompiledModule;
import dev.porcini.wasm.internal.link.Engine;
import dev.porcini.wasm.internal.runtime.Meter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;

/** Reaches into the public classes by reflection, which keeps internal types out of their signatures. */
public final class Bridge {
    private Bridge() {}

    public static Engine engineOf(WasmEngine engine) {
        return (Engine) read(engine, "engine");
    }

    public static CompiledModule compiledOf(WasmModule module) {
        return (CompiledModule) read(module, "compiled");
    }

    public static Budget budgetOf(Meter meter) {
        try {
            Constructor<Budget> constructor = Budget.class.getDeclaredConstructor(Meter.class);
            constructor.setAccessible(true);
            return constructor.newInstance(meter);
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("Budget", impossible);
        }
    }

    private static Object read(Object facade, String name) {
        try {
            Field field = facade.getClass().getDeclaredField(name);
            field.setAccessible(true);
            return field.get(facade);
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError(name, impossible);
        }
    }
}
