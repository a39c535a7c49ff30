package dev.porcini.wasm;

import dev.porcini.wasm.internal.binary.QuotedName;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.runtime.Global;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.offheap.Occupancy;
import dev.porcini.wasm.internal.runtime.stopping.Meter;
import dev.porcini.wasm.internal.syntax.types.ExternKind;
import dev.porcini.wasm.internal.validation.ValidModule;
import dev.porcini.wasm.internal.wasi.Wasi;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An instance of a module. One thread at a time may use it; threads that work on a shared memory each have their own.
 *
 * <p>A method that takes the name of an export throws {@link LinkException} if there is none of that kind. After
 * {@link #close}, using an export throws {@link IllegalStateException}.
 */
public final class WasmInstance implements AutoCloseable {
    final Occupancy occupancy = new Occupancy();

    private final Meter meter;
    private final @Nullable Wasi wasi;
    private final List<Memory> ownMemories = new ArrayList<>();
    private final Map<String, ValidModule.Export> exports = new HashMap<>();
    private final Map<String, WasmMemory> exportedMemories = new HashMap<>();

    /** Null while the imports are linked, and after the instance is closed. */
    private volatile @Nullable Instance instance;

    /** Whether code or a memory of this instance can be reached in a way that {@link #occupancy} does not count. */
    private volatile boolean isReachedFromElsewhere;

    private WasmInstance(Meter meter, @Nullable Wasi wasi, boolean keepsFunctionsIn) {
        isReachedFromElsewhere = !keepsFunctionsIn;
        this.meter = meter;
        this.wasi = wasi;
    }

    static WasmInstance create(CompiledModule compiled, Imports imports, boolean keepsFunctionsIn) {
        Failures.prepare();
        WasmInstance created = new WasmInstance(compiled.options().newMeter(), imports.openWasi(), keepsFunctionsIn);
        Occupancy.Visitor starter = created.occupancy.enter();
        try {
            created.start(compiled.instantiateWithoutStart(
                    imports.resolve(compiled.module(), created, created.wasi), created.meter));
            return created;
        } catch (Throwable thrown) {
            // The memories stay: an imported table or an import may hold the instance by now.
            created.closeFiles();
            throw Failures.raise(Failures.toHost(thrown));
        } finally {
            starter.leave();
        }
    }

    private void start(Instance linked) {
        instance = linked;
        ValidModule module = linked.module();
        for (ValidModule.Export export : module.exports()) {
            exports.put(export.name(), export);
        }
        int imported = 0;
        for (ValidModule.Import wanted : module.imports()) {
            imported += wanted.type().kind() == ExternKind.MEMORY ? 1 : 0;
        }
        ownMemories.addAll(List.of(linked.memories).subList(imported, linked.memories.length));
        if (wasi != null && linked.memories.length > 0) {
            wasi.setMemory(find("memory") instanceof Memory exported ? exported : linked.memories[0]);
        }
        if (module.start() >= 0) {
            WasmFunction function = linked.function(module.start());
            function.invokeUntranslated(function.code(), new Object[0]);
        }
    }

    /**
     * Implements an interface with the exports: each abstract method calls the function of the same name. A call with
     * numbers and references allocates nothing, and ends in a {@link TrapException} if the code traps.
     *
     * @throws LinkException if a method has no function, or their <a href="package-summary.html#types">types</a> differ
     * @throws IllegalArgumentException if the type is no interface, is sealed, or is not accessible
     */
    public <T> T bind(Class<T> type) {
        return type.cast(BoundInterface.of(type).implement(this));
    }

    /**
     * A handle that calls an exported function, with {@code Object} for each reference in its
     * <a href="package-summary.html#types">type</a>. The name need not be one that a Java method could have.
     */
    public MethodHandle function(String name) {
        return exportedFunction(name).handle();
    }

    /** An exported memory. */
    public WasmMemory memory(String name) {
        Memory memory = (Memory) export(name, ExternKind.MEMORY);
        WasmMemory known = exportedMemories.get(name);
        if (known == null) {
            known = new WasmMemory(memory, occupancy);
            exportedMemories.put(name, known);
        }
        return known;
    }

    /** The boxed value of an exported global. */
    public @Nullable Object global(String name) {
        return JavaTypes.toHost(((Global) export(name, ExternKind.GLOBAL)).get());
    }

    /**
     * Sets an exported global.
     *
     * @throws IllegalArgumentException if the global is immutable, or the value is not of its type
     */
    public void setGlobal(String name, @Nullable Object value) {
        Global global = (Global) export(name, ExternKind.GLOBAL);
        if (!global.externType().mutable()) {
            throw new IllegalArgumentException("the global " + new QuotedName(name) + " is immutable");
        }
        global.set(JavaTypes.toWasm(value, global.externType().value()));
    }

    /** What this instance's own code may still spend. */
    public Budget budget() {
        return new Budget(meter);
    }

    /**
     * Closes the files that were opened through WASI, and gives the memories that the module defines back to the system.
     * They are empty from then on, also for other instances that import them. It does not stop a call that is running,
     * but one that waits on such a memory traps.
     * An instance that is never closed is collected.
     *
     * @throws UncheckedIOException if a file cannot be closed
     */
    @Override
    public void close() {
        instance = null;
        closeMemories();
        closeFiles();
    }

    private void closeMemories() {
        // No iterator, since the guest may have filled the heap.
        for (int i = 0; i < ownMemories.size(); i++) {
            try {
                ownMemories.get(i).close(isReachedFromElsewhere ? null : occupancy);
            } catch (OutOfMemoryError heapIsFull) {
                // The memory is empty by now, and the collector frees the rest.
            }
        }
    }

    private void closeFiles() {
        try {
            if (wasi != null) {
                wasi.close();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Instance requireOpen() {
        Instance open = instance;
        if (open == null) {
            throw new IllegalStateException("the instance is closed");
        }
        return open;
    }

    ExportedFunction exportedFunction(String name) {
        return new ExportedFunction(this, (WasmFunction) export(name, ExternKind.FUNCTION));
    }

    /** An export for another instance to import. */
    @Nullable
    External lend(String name) {
        // Closing makes the same two steps in the other order, so one of them sees the other.
        isReachedFromElsewhere = true;
        return find(name);
    }

    private @Nullable External find(String name) {
        Instance open = requireOpen();
        ValidModule.Export export = exports.get(name);
        return export == null ? null : open.export(export);
    }

    private External export(String name, ExternKind kind) {
        External found = find(name);
        if (found == null) {
            throw new LinkException("unknown export " + new QuotedName(name));
        }
        ExternKind actual = Objects.requireNonNull(exports.get(name)).kind();
        if (actual != kind) {
            throw new LinkException(
                    "the export " + new QuotedName(name) + " is a " + actual.keyword() + ", not a " + kind.keyword());
        }
        return found;
    }
}
