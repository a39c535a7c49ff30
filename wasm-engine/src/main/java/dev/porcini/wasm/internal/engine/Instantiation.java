package dev.porcini.wasm.internal.engine;

import dev.porcini.wasm.internal.binary.QuotedName;
import dev.porcini.wasm.internal.compiler.ModuleCode;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.runtime.Global;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.Table;
import dev.porcini.wasm.internal.runtime.Tag;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.offheap.MemoryQuota;
import dev.porcini.wasm.internal.runtime.offheap.Occupancy;
import dev.porcini.wasm.internal.runtime.trap.LinkFailure;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import dev.porcini.wasm.internal.syntax.types.ExternKind;
import dev.porcini.wasm.internal.syntax.types.ExternType;
import dev.porcini.wasm.internal.syntax.types.FuncExternType;
import dev.porcini.wasm.internal.syntax.types.Matching;
import dev.porcini.wasm.internal.validation.ValidModule;
import dev.porcini.wasm.internal.validation.ValidModule.DataSegment;
import dev.porcini.wasm.internal.validation.ValidModule.ElementSegment;
import dev.porcini.wasm.internal.validation.ValidModule.SegmentMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills a new instance, in the order that the specification gives. */
final class Instantiation {
    private final Instance instance;
    private final ValidModule module;
    private final ConstantExpressions constants;
    private final MemoryQuota quota;

    Instantiation(Instance instance, ModuleCode code, MemoryQuota quota) {
        this.quota = quota;
        this.instance = instance;
        this.module = instance.module();
        this.constants = new ConstantExpressions(instance, code);
    }

    static void checkImports(ValidModule module, List<External> imports) {
        if (imports.size() != module.imports().size()) {
            throw new LinkFailure("unknown import: the module has "
                    + module.imports().size() + " imports, and " + imports.size() + " were given");
        }
        for (int i = 0; i < imports.size(); i++) {
            ValidModule.Import wanted = module.imports().get(i);
            ExternType given = imports.get(i).externType();
            if (!Matching.importMatches(given, wanted.type())) {
                ExternType inexact = wanted.type() instanceof FuncExternType function
                        ? new FuncExternType(function.type())
                        : wanted.type();
                String difference = given.toString().equals(inexact.toString())
                        ? ", which is defined in another recursion group or with other supertypes"
                        : "";
                throw new LinkFailure("incompatible import type for " + new QuotedName(wanted.module()) + " "
                        + new QuotedName(wanted.name()) + ": expected " + wanted.type() + ", got " + given
                        + difference);
            }
        }
    }

    Instance complete(List<External> imports) {
        placeImports(imports);
        allocate();
        instance.bind();
        evaluateElements();
        applyElements();
        applyData();
        return instance;
    }

    private void placeImports(List<External> imports) {
        int[] counts = new int[ExternKind.values().length];
        for (int i = 0; i < imports.size(); i++) {
            ExternKind kind = module.imports().get(i).type().kind();
            int index = counts[kind.code()]++;
            External value = imports.get(i);
            switch (kind) {
                case FUNCTION -> instance.setImportedFunction(index, (WasmFunction) value);
                case TABLE -> instance.tables[index] = (Table) value;
                case MEMORY -> instance.memories[index] = (Memory) value;
                case GLOBAL -> instance.globals[index] = (Global) value;
                case TAG -> instance.tags[index] = (Tag) value;
            }
        }
    }

    private void allocate() {
        for (int i = 0; i < instance.tags.length; i++) {
            if (instance.tags[i] == null) {
                instance.tags[i] = new Tag(module.tags().get(i).type());
            }
        }
        for (int i = module.importedGlobals(); i < instance.globals.length; i++) {
            Global global = new Global(module.globals().get(i));
            global.set(constants.evaluate(module.globalInitializers()[i - module.importedGlobals()]));
            instance.globals[i] = global;
        }
        for (int i = module.importedTables(); i < instance.tables.length; i++) {
            int initializer = module.tableInitializers()[i - module.importedTables()];
            Object initial = initializer == ValidModule.NO_EXPRESSION ? null : constants.evaluate(initializer);
            instance.tables[i] = new Table(module.tables().get(i), initial, instance.limits());
        }
        allocateMemories();
    }

    private void allocateMemories() {
        List<Memory> made = new ArrayList<>();
        try {
            for (int i = 0; i < instance.memories.length; i++) {
                if (instance.memories[i] == null) {
                    instance.memories[i] = new Memory(module.memories().get(i), instance.limits(), quota);
                    made.add(instance.memories[i]);
                }
            }
        } catch (ResourceException shortage) {
            // Nothing has seen these yet.
            for (Memory memory : made) {
                memory.close(new Occupancy());
            }
            throw shortage;
        }
    }

    private void evaluateElements() {
        for (int i = 0; i < module.elements().size(); i++) {
            ElementSegment segment = module.elements().get(i);
            if (segment.mode() != SegmentMode.DECLARATIVE) {
                int[] items = segment.items();
                @Nullable Object[] references = new Object[items.length];
                for (int k = 0; k < items.length; k++) {
                    references[k] =
                            segment.hasExpressions() ? constants.evaluate(items[k]) : instance.function(items[k]);
                }
                instance.setElements(i, references);
            }
        }
    }

    private void applyElements() {
        for (int i = 0; i < module.elements().size(); i++) {
            ElementSegment segment = module.elements().get(i);
            if (segment.mode() == SegmentMode.ACTIVE) {
                long start = constants.evaluateAddress(segment.offsetExpression());
                instance.tables[segment.table()].init(start, 0, segment.items().length, instance, i);
                instance.dropElements(i);
            }
        }
    }

    private void applyData() {
        long[] starts = placeData();
        for (int i = 0; i < starts.length; i++) {
            DataSegment segment = module.data().get(i);
            if (segment.mode() == SegmentMode.ACTIVE) {
                instance.memories[segment.memory()].init(starts[i], 0, segment.length(), instance, i);
                instance.dropData(i);
            }
        }
    }

    /**
     * Returns where each active segment goes, and tells the memories of each run of segments that leaves out no whole page.
     * A fault for each page would be most of the cost of an instance.
     */
    private long[] placeData() {
        long[] starts = new long[module.data().size()];
        Memory target = null;
        long runStart = 0;
        long runEnd = 0;
        for (int i = 0; i < starts.length; i++) {
            DataSegment segment = module.data().get(i);
            if (segment.mode() == SegmentMode.ACTIVE) {
                starts[i] = constants.evaluateAddress(segment.offsetExpression());
                Memory memory = instance.memories[segment.memory()];
                if (memory != target || Long.compareUnsigned(starts[i] - runEnd, Memory.SYSTEM_PAGE_BYTES) >= 0) {
                    if (target != null) {
                        target.expectWrites(runStart, runEnd);
                    }
                    target = memory;
                    runStart = starts[i];
                }
                runEnd = starts[i] + segment.length();
            }
        }
        if (target != null) {
            target.expectWrites(runStart, runEnd);
        }
        return starts;
    }
}
