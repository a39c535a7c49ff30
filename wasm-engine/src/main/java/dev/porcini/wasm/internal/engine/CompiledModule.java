package dev.porcini.wasm.internal.engine;

import dev.porcini.wasm.internal.compiler.ModuleCode;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.offheap.MemoryQuota;
import dev.porcini.wasm.internal.runtime.stopping.Meter;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.List;

/** A module and its code. Instances, contexts and threads share it, and its classes unload with it. */
public final class CompiledModule {
    private final ValidModule module;
    private final EngineOptions options;
    private final Engine engine;
    private final ModuleCode code;

    public CompiledModule(ValidModule module, Engine engine, StoredClasses stored) {
        this(
                new ModuleCode(
                        module,
                        engine.options().splitThreshold(),
                        engine.options().newInstrumentation(module),
                        stored),
                engine);
        engine.configure(code.debugInfo());
    }

    CompiledModule(ModuleCode code, Engine engine) {
        module = code.module();
        options = engine.options();
        this.engine = engine;
        this.code = code;
    }

    public ValidModule module() {
        return module;
    }

    public EngineOptions options() {
        return options;
    }

    public ModuleCode code() {
        return code;
    }

    /**
     * Links, allocates, initializes and starts an instance. No side effect comes before the last link check.
     *
     * @param imports one value for each of the module's imports, in their order
     * @throws LinkException if an import has the wrong type
     * @throws ResourceException if a table or a memory cannot be allocated
     * @throws Trap if a segment does not fit, or the start function traps
     * @throws WasmException if the start function throws
     */
    public Instance instantiate(List<External> imports) {
        return instantiate(imports, options.newMeter(), engine.memoryQuota());
    }

    /** Makes an instance that shares its budget and a quota with others. */
    public Instance instantiate(List<External> imports, Meter meter, MemoryQuota quota) {
        Instance instance = instantiateWithoutStart(imports, meter, quota);
        if (module.start() >= 0) {
            instance.function(module.start()).invoke(new Object[0]);
        }
        return instance;
    }

    /** Does all that {@link #instantiate} does but call the start function, for a host that has its own way to call. */
    public Instance instantiateWithoutStart(List<External> imports) {
        return instantiateWithoutStart(imports, options.newMeter());
    }

    public Instance instantiateWithoutStart(List<External> imports, Meter meter) {
        return instantiateWithoutStart(imports, meter, engine.memoryQuota());
    }

    private Instance instantiateWithoutStart(List<External> imports, Meter meter, MemoryQuota quota) {
        Instantiation.checkImports(module, imports);
        Rehearsal.ensureDone();
        if (!module.memories().isEmpty()) {
            engine.warnOfMissingGuards();
        }
        Instance instance = code.newInstance(options.limits());
        instance.chargeTo(meter, code.instrumentation());
        return new Instantiation(
                        instance, code, quota.part(options.limits(), ImplementationLimit.INSTANCE_MEMORY_BYTES))
                .complete(imports);
    }
}
