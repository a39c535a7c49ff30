package dev.porcini.wasm;

import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.syntax.types.ExternType;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A compiled module. It is immutable, and all its instances on all threads share its code, with what the JVM has learned
 * from running it. The code is unloaded when neither the module nor an instance can be reached.
 */
public final class WasmModule {
    /** What an import or an export is. */
    public enum Kind {
        /** A function. */
        FUNCTION,
        /** A table. */
        TABLE,
        /** A linear memory. */
        MEMORY,
        /** A global. */
        GLOBAL,
        /** The tag of an exception. */
        TAG
    }

    /**
     * One import.
     *
     * @param module the first of its two names
     * @param name the second of its two names
     * @param kind what it is
     * @param type its type in the text format, such as {@code (func (param i32))}
     */
    public record Import(String module, String name, Kind kind, String type) {}

    /**
     * One export.
     *
     * @param name its name
     * @param kind what it is
     * @param type its type in the text format, such as {@code (memory 1 16)}
     */
    public record Export(String name, Kind kind, String type) {}

    final CompiledModule compiled;
    private final boolean keepsFunctionsIn;

    WasmModule(CompiledModule compiled) {
        this.compiled = compiled;
        keepsFunctionsIn = Isolation.keepsFunctionsIn(compiled.module());
    }

    /** The imports, in the module's order. */
    public List<Import> imports() {
        return compiled.module().imports().stream().map(WasmModule::publish).toList();
    }

    static Import publish(ValidModule.Import item) {
        return new Import(
                item.module(), item.name(), kindOf(item.type()), item.type().toString());
    }

    /** The type of each of the {@link #imports}, in the same order. */
    public List<WasmType> importTypes() {
        return compiled.module().imports().stream()
                .map(item -> Types.publish(item.type()))
                .toList();
    }

    /** The type of each export by its name, in the module's order. */
    public Map<String, WasmType> exportTypes() {
        Map<String, WasmType> types = new LinkedHashMap<>();
        for (ValidModule.Export item : compiled.module().exports()) {
            types.put(item.name(), Types.publish(compiled.module().typeOf(item)));
        }
        return Collections.unmodifiableMap(types);
    }

    /** The exports, in the module's order. */
    public List<Export> exports() {
        ValidModule module = compiled.module();
        return module.exports().stream()
                .map(item -> new Export(
                        item.name(),
                        kindOf(module.typeOf(item)),
                        module.typeOf(item).toString()))
                .toList();
    }

    /** A copy of the contents of each custom section with this name. */
    public List<byte[]> customSections(String name) {
        ValidModule module = compiled.module();
        return module.customSections().stream()
                .filter(section -> section.name().equals(name))
                .map(section -> Arrays.copyOfRange(module.bytes(), section.start(), section.end()))
                .toList();
    }

    /** Makes an instance of a module that has no imports, as {@link #instantiate(Imports)} does. */
    public WasmInstance instantiate() {
        return instantiate(Imports.create());
    }

    /**
     * Makes an instance with a full {@link Budget} of its own, and runs the module's start function.
     *
     * @throws LinkException if an import is missing or has the wrong type
     * @throws TrapException if a memory or a table cannot be allocated, a segment does not fit, or the start function traps
     * @throws java.io.UncheckedIOException if a folder that is granted through WASI is missing
     */
    public WasmInstance instantiate(Imports imports) {
        return WasmInstance.create(compiled, imports, keepsFunctionsIn);
    }

    private static Kind kindOf(ExternType type) {
        return Kind.valueOf(type.kind().name());
    }
}
