package dev.porcini.wasm.internal.validation;

import dev.porcini.wasm.internal.binary.NameSection;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.ExternKind;
import dev.porcini.wasm.internal.syntax.types.ExternType;
import dev.porcini.wasm.internal.syntax.types.FuncExternType;
import dev.porcini.wasm.internal.syntax.types.GlobalType;
import dev.porcini.wasm.internal.syntax.types.MemoryType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.TableType;
import dev.porcini.wasm.internal.syntax.types.TagType;
import dev.porcini.wasm.internal.syntax.types.TypeScope;
import java.util.BitSet;
import java.util.List;

/**
 * A module that has passed validation. All its types are closed, and each list of types is a whole index space, imports
 * first. A constant expression is the offset of its first instruction in {@code bytes}. Nothing here may be changed.
 *
 * @param start the start function, or -1
 * @param names the first name section, which is read only when a name is asked for
 */
@SuppressWarnings("ArrayRecordComponent") // Modules are large, and never compared.
public record ValidModule(
        byte[] bytes,
        List<DefinedType> types,
        List<Import> imports,
        List<DefinedType> functions,
        List<TableType> tables,
        List<MemoryType> memories,
        List<GlobalType> globals,
        List<TagType> tags,
        List<Export> exports,
        int start,
        List<Body> bodies,
        int[] tableInitializers,
        int[] globalInitializers,
        List<ElementSegment> elements,
        List<DataSegment> data,
        List<CustomSection> customSections,
        NameSection names)
        implements TypeScope {

    /** Stands for an expression that is absent, such as the initializer of a table that starts with nulls. */
    public static final int NO_EXPRESSION = -1;

    /** One import, with where it starts in the module. */
    public record Import(String module, String name, ExternType type, int offset) {}

    /** One export. */
    public record Export(String name, ExternKind kind, int index) {}

    /**
     * The code of a function that the module defines, from its declaration of locals to just after its last {@code
     * end}.
     *
     * @param makesTailCalls whether it has a {@code return_call} of any kind, other than a direct one to itself
     * @param computesOnVectors whether it does more with vectors than to copy them and store constants
     */
    public record Body(int start, int end, boolean makesTailCalls, boolean computesOnVectors) {
        /** Two bits for each body, which are all that stored code needs to know of it. */
        public static BitSet traitsOf(List<Body> bodies) {
            BitSet traits = new BitSet();
            for (int i = 0; i < bodies.size(); i++) {
                traits.set(2 * i, bodies.get(i).makesTailCalls);
                traits.set(2 * i + 1, bodies.get(i).computesOnVectors);
            }
            return traits;
        }

        static Body of(int start, int end, BitSet traits, int index) {
            return new Body(start, end, traits.get(2 * index), traits.get(2 * index + 1));
        }
    }

    /** When a segment is used. */
    public enum SegmentMode {
        ACTIVE,
        PASSIVE,
        DECLARATIVE
    }

    /** An element segment, whose items are function indices or else constant expressions. */
    public record ElementSegment(
            RefType type, SegmentMode mode, int table, int offsetExpression, boolean hasExpressions, int[] items) {}

    /** A data segment, whose contents stay in the module's bytes. */
    public record DataSegment(SegmentMode mode, int memory, int offsetExpression, int start, int length) {}

    /** A custom section, with the range of its contents after the name. */
    public record CustomSection(String name, int start, int end) {}

    @Override
    public DefinedType type(int index) {
        return types.get(index);
    }

    public int importedFunctions() {
        return functions.size() - bodies.size();
    }

    public int importedTables() {
        return tables.size() - tableInitializers.length;
    }

    public int importedGlobals() {
        return globals.size() - globalInitializers.length;
    }

    /** The body of a function that is not imported. */
    public Body body(int function) {
        return bodies.get(function - importedFunctions());
    }

    /** The function whose body has the instruction at an offset. */
    public int functionAt(int offset) {
        int low = 0;
        for (int high = bodies.size() - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (bodies.get(middle).start() <= offset) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return importedFunctions() + low;
    }

    public ExternType typeOf(Export export) {
        return switch (export.kind()) {
            case FUNCTION -> new FuncExternType(functions.get(export.index()));
            case TABLE -> tables.get(export.index());
            case MEMORY -> memories.get(export.index());
            case GLOBAL -> globals.get(export.index());
            case TAG -> tags.get(export.index());
        };
    }
}
