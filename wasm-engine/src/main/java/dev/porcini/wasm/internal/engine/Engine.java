package dev.porcini.wasm.internal.engine;

import dev.porcini.wasm.internal.compiler.ModuleCode;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.custom.CustomSections;
import dev.porcini.wasm.internal.custom.Warning;
import dev.porcini.wasm.internal.debug.DebugInfo;
import dev.porcini.wasm.internal.runtime.HostFunction;
import dev.porcini.wasm.internal.runtime.StackRoom;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.offheap.AddressSpace;
import dev.porcini.wasm.internal.runtime.offheap.MemoryQuota;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.validation.ValidModule;
import dev.porcini.wasm.internal.validation.Validator;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Compiles modules under one set of options. Any thread can use it. */
public class Engine {
    private final EngineOptions options;
    private final CustomSections customSections;
    private final @Nullable Consumer<String> warningListener;
    private final @Nullable Path sourceMaps;
    private final MemoryQuota memoryQuota;
    private final ModuleCache modules;
    private final List<CodeStore> stores;
    private final AtomicBoolean hasCheckedGuards = new AtomicBoolean();

    public Engine(EngineOptions options) {
        this(options, CustomSections.STANDARD);
    }

    public Engine(EngineOptions options, CodeReuse reuse) {
        this(options, CustomSections.STANDARD, null, null, reuse);
    }

    public Engine(EngineOptions options, CustomSections customSections) {
        this(options, customSections, null);
    }

    public Engine(EngineOptions options, CustomSections customSections, @Nullable Consumer<String> warningListener) {
        this(options, customSections, warningListener, null, CodeReuse.IN_MEMORY);
    }

    /** @param sourceMaps the folder in which modules' source maps may be read */
    public Engine(
            EngineOptions options,
            CustomSections customSections,
            @Nullable Consumer<String> warningListener,
            @Nullable Path sourceMaps,
            CodeReuse reuse) {
        stores = reuse.stores();
        modules = new ModuleCache(reuse.keptBytes());
        this.sourceMaps = sourceMaps;
        this.warningListener = warningListener;
        this.options = options;
        this.customSections = customSections;
        memoryQuota = MemoryQuota.UNLIMITED.part(options.limits(), ImplementationLimit.ENGINE_MEMORY_BYTES);
    }

    public EngineOptions options() {
        return options;
    }

    /** What all the memories that are made under this engine share. */
    public MemoryQuota memoryQuota() {
        return memoryQuota;
    }

    /**
     * Decodes and validates a module.
     *
     * @throws ModuleException if the module is malformed, invalid or past a limit
     */
    public ValidModule validate(byte[] bytes) {
        StackRoom.require();
        return Validator.validate(bytes, options.features(), options.limits());
    }

    /** Tells whether a module is valid, and builds no message. */
    public boolean isValid(byte[] bytes) {
        ValidationRoom.require(bytes);
        return Validator.isValid(bytes, options.features(), options.limits());
    }

    /** Checks a module's custom sections, tells the listener, and returns the warnings for its user. */
    public List<Warning> warnings(ValidModule module) {
        List<Warning> warnings = customSections.check(module);
        if (warningListener != null) {
            for (Warning warning : warnings) {
                warn(warning.message());
            }
        }
        return warnings;
    }

    /** Tells the listener once. It waits for an instance, since finding out needs native access. */
    void warnOfMissingGuards() {
        String obstacle =
                warningListener == null || hasCheckedGuards.getAndSet(true) ? null : AddressSpace.obstacleToGuards();
        if (obstacle != null) {
            warn("memories have no guard regions, since " + obstacle);
        }
    }

    public void warn(String message) {
        if (warningListener != null) {
            warningListener.accept(message);
        }
    }

    void configure(DebugInfo debugInfo) {
        debugInfo.configure(sourceMaps, warningListener);
    }

    public boolean hasWarningListener() {
        return warningListener != null;
    }

    /**
     * Validates a module, whose functions are then compiled as they are called. It keeps {@code bytes}, which the caller
     * must not change afterwards.
     *
     * @throws ModuleException if the module is malformed, invalid or past a limit
     */
    public CompiledModule compile(byte[] bytes) {
        return new CompiledModule(validate(bytes), this, StoredClasses.NONE);
    }

    /**
     * Does as {@link #compile(byte[])}, but takes the code that the same bytes have had before: in this engine, or else in
     * its stores.
     *
     * @param classPaths where stored code may be
     */
    public CompiledModule compileOrReuse(byte[] bytes, List<ClassLoader> classPaths) {
        StackRoom.require();
        WarmUp.start();
        long key = ModuleCache.keyOf(bytes);
        ModuleCode code = modules.find(key, bytes);
        if (code == null) {
            code = modules.add(key, compileWithStores(bytes, classPaths).code());
            code.defineStoredFunctions();
        }
        return new CompiledModule(code, this);
    }

    private CompiledModule compileWithStores(byte[] bytes, List<ClassLoader> classPaths) {
        ModuleBytes binary = new ModuleBytes(bytes);
        for (CodeStore store : stores) {
            CompiledModule stored = store.compile(binary, this, classPaths);
            if (stored != null) {
                return stored;
            }
        }
        return compile(bytes);
    }

    /**
     * Reads a module that this build has validated before, and validates it again only under stricter settings.
     *
     * @param traits what {@link ValidModule.Body#traitsOf} gave then
     */
    public ValidModule reread(byte[] bytes, BitSet traits) {
        StackRoom.require();
        return options.features().equals(Features.ALL) && options.limits().equals(Limits.DEFAULT)
                ? Validator.reread(bytes, traits)
                : validate(bytes);
    }

    /** The class loader in which the present thread's application has its resources, if it has one. */
    public static List<ClassLoader> classPathsOfThread() {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        return loader == null ? List.of() : List.of(loader);
    }

    /**
     * Makes a function that modules can import.
     *
     * @param index the index of the import that the function is made for, which JavaScript shows as its name
     */
    public static WasmFunction hostFunction(DefinedType type, int index, HostFunction host) {
        return ModuleCode.hostFunction(type, index, host);
    }
}
