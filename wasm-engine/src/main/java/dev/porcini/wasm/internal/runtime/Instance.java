package dev.porcini.wasm.internal.runtime;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.porcini.wasm.internal.runtime.stopping.Guest;
import dev.porcini.wasm.internal.runtime.stopping.Instrumentation;
import dev.porcini.wasm.internal.runtime.stopping.Meter;
import dev.porcini.wasm.internal.runtime.trap.RangeChecks;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An instance of a module. The compiler makes a subclass for each module, with a field for each global, table and import
 * that code uses, so that these are one load away.
 */
public abstract class Instance extends Guest {
    private static final Object[] DROPPED = {};

    /** The address of the first memory. */
    @CompilationFinal
    public long memoryBase;

    /** The first memory's size in bytes, which the memory keeps current. */
    public long memorySize;

    @CompilationFinal(dimensions = 1)
    public final Table[] tables;

    @CompilationFinal(dimensions = 1)
    public final Memory[] memories;

    /** A mutable global that is neither imported nor exported may have moved to a field of the subclass. */
    @CompilationFinal(dimensions = 1)
    public final Global[] globals;

    @CompilationFinal(dimensions = 1)
    public final Tag[] tags;

    /** What code is charged to, where the module counts anything. It is set before any code runs. */
    @CompilationFinal
    public @Nullable Meter meter;

    /** The same meter, where the module counts allocation. */
    @CompilationFinal
    @Nullable
    Meter allocationMeter;

    final long maxArrayBytes;

    private final ValidModule module;
    private final CodeSource source;
    private final Limits limits;
    private final @Nullable WasmFunction[] functions;
    private final @Nullable Object[][] elements;
    private final boolean[] droppedData;

    protected Instance(ValidModule module, CodeSource source, Limits limits) {
        this.module = module;
        this.source = source;
        this.limits = limits;
        maxArrayBytes = limits.get(ImplementationLimit.ARRAY_BYTES);
        functions = new WasmFunction[module.functions().size()];
        tables = new Table[module.tables().size()];
        memories = new Memory[module.memories().size()];
        globals = new Global[module.globals().size()];
        tags = new Tag[module.tags().size()];
        elements = new Object[module.elements().size()][];
        Arrays.fill(elements, DROPPED);
        droppedData = new boolean[module.data().size()];
    }

    /** Fills the fields that code reads. It is called once, after every index space is complete. */
    public final void bind() {
        if (memories.length > 0) {
            memoryBase = memories[0].base;
            memories[0].attach(this);
        }
        bindFields();
    }

    protected abstract void bindFields();

    public final void chargeTo(Meter payer, Instrumentation instrumentation) {
        meter = payer;
        allocationMeter = instrumentation.countsAllocation() ? payer : null;
    }

    public final ValidModule module() {
        return module;
    }

    public final CodeSource source() {
        return source;
    }

    public final Limits limits() {
        return limits;
    }

    public final void setImportedFunction(int index, WasmFunction function) {
        functions[index] = function;
    }

    public final WasmFunction function(int index) {
        WasmFunction function = functions[index];
        return function != null ? function : createFunction(index);
    }

    @TruffleBoundary
    private synchronized WasmFunction createFunction(int index) {
        WasmFunction function = functions[index];
        if (function == null) {
            function = new WasmFunction(module.functions().get(index), index, source, this, null);
            functions[index] = function;
        }
        return function;
    }

    public final External export(ValidModule.Export export) {
        return switch (export.kind()) {
            case FUNCTION -> function(export.index());
            case TABLE -> tables[export.index()];
            case MEMORY -> memories[export.index()];
            case GLOBAL -> globals[export.index()];
            case TAG -> tags[export.index()];
        };
    }

    /** Finds an export by a search through all of them. */
    public final @Nullable External export(String name) {
        for (ValidModule.Export export : module.exports()) {
            if (export.name().equals(name)) {
                return export(export);
            }
        }
        return null;
    }

    public final void setElements(int segment, @Nullable Object[] references) {
        elements[segment] = references;
    }

    /** A segment's references, after checking that it has {@code count} of them from {@code offset}, both unsigned. */
    final @Nullable Object[] elements(int segment, int offset, int count) {
        @Nullable Object[] references = elements[segment];
        RangeChecks.require(offset, count, references.length, TrapKind.TABLE_OUT_OF_BOUNDS);
        return references;
    }

    public final void dropElements(int segment) {
        elements[segment] = DROPPED;
    }

    /** The position in the module of a segment's byte, after checking that {@code length} bytes are there. */
    final int dataPosition(int segment, int offset, long length) {
        ValidModule.DataSegment data = module.data().get(segment);
        RangeChecks.require(offset, length, droppedData[segment] ? 0 : data.length(), TrapKind.MEMORY_OUT_OF_BOUNDS);
        return data.start() + offset;
    }

    public final void dropData(int segment) {
        droppedData[segment] = true;
    }
}
