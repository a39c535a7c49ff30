package dev.porcini.wasm.internal.validation;

import dev.porcini.wasm.internal.binary.DecodedModule;
import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.syntax.types.MemoryType;
import dev.porcini.wasm.internal.validation.ModuleTypes.Shape;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The specification's context: a module's index spaces. They fill up in order, and stand still for function bodies. */
final class ModuleContext {
    /** A function, with the index of its type. Only an import that is not exact may turn out to have a subtype. */
    record Func(int typeIndex, Shape shape, boolean isExact) {}

    /** A table, with the codes of its address and element types. */
    record Table(int address, int element) {}

    /** A global, with the code of its type. */
    record Global(int type, boolean mutable, boolean imported) {}

    final DecodedModule module;
    final Features features;
    final Limits limits;

    /** False only where tests compare {@link Shortcuts} with the full rules. */
    final boolean takesShortcuts;

    final ModuleTypes types;
    final List<Func> functions = new ArrayList<>();
    final List<Table> tables = new ArrayList<>();
    final List<MemoryType> memories = new ArrayList<>();
    final List<Global> globals = new ArrayList<>();
    final List<Shape> tags = new ArrayList<>();

    /** The functions that a body may take a reference to, since the module names them elsewhere. */
    final BitSet declaredFunctions = new BitSet();

    ModuleContext(DecodedModule module, Features features, Limits limits, boolean takesShortcuts) {
        this.module = module;
        this.features = features;
        this.limits = limits;
        this.takesShortcuts = takesShortcuts;
        types = new ModuleTypes(features, limits);
    }

    Func function(int index) {
        return functions.get(Invalid.index("function", index, functions.size()));
    }

    /** Checks a function's index outside the code, which lets bodies refer to the function. */
    void declareFunction(int index) {
        declaredFunctions.set(Invalid.index("function", index, functions.size()));
    }

    Table table(int index) {
        return tables.get(Invalid.index("table", index, tables.size()));
    }

    /** The code of a memory's address type. */
    int memory(int index) {
        return TypeCodes.of(
                memories.get(Invalid.index("memory", index, memories.size())).address());
    }

    Global global(int index) {
        return globals.get(Invalid.index("global", index, globals.size()));
    }

    Shape tag(int index) {
        return tags.get(Invalid.index("tag", index, tags.size()));
    }

    /** The code of an element segment's type. */
    int element(int index) {
        Invalid.index("elem segment", index, module.elements().size());
        return types.code(module.elements().get(index).type());
    }

    void checkData(int index) {
        if (!module.hasDataCount()) {
            throw new ModuleException(ModuleException.Kind.MALFORMED, Invalid.UNPLACED, "data count section required");
        }
        Invalid.index("data segment", index, module.data().size());
    }

    void require(Feature feature, String reason) {
        if (!features.has(feature)) {
            throw Invalid.because(reason, features.lacking(feature));
        }
    }

    /** Checks that what an instruction or a segment copies fits where it goes. */
    void checkElements(int source, int destination) {
        if (!types.matches(source, destination)) {
            throw Invalid.because(
                    "type mismatch: source element type ",
                    TypeCodes.show(source),
                    " does not match destination element type ",
                    TypeCodes.show(destination));
        }
    }
}
