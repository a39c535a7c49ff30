package dev.porcini.wasm.internal.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A place outside the process's memory that may have a module's code. */
public interface CodeStore {
    /**
     * Gives a module with what this store has of its code, or null to leave it to the next. A fault of the store's own is
     * never more than a warning.
     *
     * @param classPaths the class loaders of whoever asks
     * @throws dev.porcini.wasm.internal.syntax.ModuleException if the engine refuses the module
     */
    @Nullable
    CompiledModule compile(ModuleBytes binary, Engine engine, List<ClassLoader> classPaths);
}
