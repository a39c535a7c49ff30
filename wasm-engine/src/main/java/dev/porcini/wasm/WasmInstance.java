package dev.porcini.wasm;

import dev.porcini.wasm.internal.binary.QuotedName;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.runtime.Global;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.Table;
import dev.porcini.wasm.internal.runtime.Tag;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.offheap.Occupancy;
import dev.porcini.wasm.internal.runtime.stopping.Meter;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.ExternKind;
import dev.porcini.wasm.internal.validation.ValidModule;
import dev.porcini.wasm.internal.wasi.Wasi;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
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
    private static final String INITIALIZE = "_initialize";

    private final Lifetime lifetime = new Lifetime();
    private final Meter meter;
    private final @Nullable Wasi wasi;
    private final List<Memory> ownMemories = new ArrayList<>();
    private final Map<String, ValidModule.Export> exports = new HashMap<>();
    private final Map<String, WasmMemory> exportedMemories = new HashMap<>();
    private final Map<String, WasmTable> exportedTables = new HashMap<>();

    /** Null while the imports are linked, and after the instance is closed. */
    private volatile @Nullable Instance instance;

    private boolean isInitialized;

    private WasmInstance(Meter meter, @Nullable Wasi wasi, boolean keepsFunctionsIn) {
        if (!keepsFunctionsIn) {
            lifetime.lend();
        }
        this.meter = meter;
        this.wasi = wasi;
    }

    static WasmInstance create(CompiledModule compiled, Imports imports, boolean keepsFunctionsIn) {
        Failures.prepare();
        WasmInstance created = new WasmInstance(compiled.options().newMeter(), imports.openWasi(), keepsFunctionsIn);
        Occupancy.Visitor starter = created.lifetime.occupancy.enter();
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
            function.enter();
            function.invokeUntranslated(function.code(), new Object[0]);
        }
    }

    /**
     * Prepares a WASI library, or reactor, by calling its export {@code _initialize}. Until then its constructors have not
     * run, and it may not find its folders. This does nothing if there is no such export, or after the first time.
     */
    public void initialize() {
        if (find(INITIALIZE) != null && !isInitialized) {
            Initializer library = bind(Initializer.class);
            isInitialized = true;
            library.initialize();
        }
    }

    interface Initializer {
        @WasmName(INITIALIZE)
        void initialize();
    }

    /**
     * Implements an interface with the exports: each abstract method calls the function of its own name, or of its
     * {@link WasmName}. A call with numbers and references allocates nothing, and ends in a {@link TrapException} if the
     * code traps.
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
            known = new WasmMemory(memory, lifetime);
            exportedMemories.put(name, known);
        }
        return known;
    }

    /** An exported table. Clang exports its function pointers as {@code __indirect_function_table}. */
    public WasmTable table(String name) {
        Table table = (Table) export(name, ExternKind.TABLE);
        WasmTable known = exportedTables.get(name);
        if (known == null) {
            known = new WasmTable(table, lifetime);
            exportedTables.put(name, known);
        }
        return known;
    }

    /** An exported tag. */
    public WasmTag tag(String name) {
        return new WasmTag((Tag) export(name, ExternKind.TAG));
    }

    /**
     * Makes a {@code funcref} of a lambda, to put in a table or pass to a function. It is called as an {@link Imports import}
     * of this instance is. Its type is its method's, with {@code externref} for each reference.
     *
     * @param type any interface with one abstract method
     * @throws IllegalArgumentException if the method does not tell the type, as when it has several results
     */
    public <F> Object reference(Class<F> type, F implementation) {
        Method method = JavaTypes.onlyOf(JavaTypes.abstractMethods(type), type);
        Object receiver = Objects.requireNonNull(type.cast(implementation));
        DefinedType own = JavaTypes.ownTypeOf(ImportedMethod.typeOf(method));
        return ImportedMethod.of(receiver, method).toFunction(receiver, this, own, 0);
    }

    /** Makes a {@code funcref} of any type. */
    public Object reference(WasmType.Function type, DynamicFunction implementation) {
        return ImportedMethod.toFunction(
                Objects.requireNonNull(implementation), this, DefinedType.of(Types.internal(type)), 0);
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
        closeMemories(lifetime.end());
        closeFiles();
    }

    private void closeMemories(@Nullable Occupancy users) {
        // No iterator, since the guest may have filled the heap.
        for (int i = 0; i < ownMemories.size(); i++) {
            try {
                ownMemories.get(i).close(users);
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
        return new ExportedFunction(lifetime, (WasmFunction) export(name, ExternKind.FUNCTION));
    }

    /** An export for another instance to import. */
    @Nullable
    External lend(String name) {
        lifetime.lend();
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
