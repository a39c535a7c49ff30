package dev.porcini.wasm.internal.printing;

import dev.porcini.wasm.internal.binary.DecodedModule.Declaration;
import dev.porcini.wasm.internal.binary.NameSection.Space;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.ArrayType;
import dev.porcini.wasm.internal.syntax.types.ExactType;
import dev.porcini.wasm.internal.syntax.types.FieldType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.HeapType;
import dev.porcini.wasm.internal.syntax.types.MemoryType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.SizeRange;
import dev.porcini.wasm.internal.syntax.types.StorageType;
import dev.porcini.wasm.internal.syntax.types.StructType;
import dev.porcini.wasm.internal.syntax.types.SubType;
import dev.porcini.wasm.internal.syntax.types.TypeIndex;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes types. Each method starts with a space, as do the other parts of a list after its keyword. */
final class TypePrinter {
    private final ModuleView view;
    private final TextOutput out;

    TypePrinter(ModuleView view, TextOutput out) {
        this.view = view;
        this.out = out;
    }

    void storageType(StorageType type) {
        if (type instanceof RefType reference && !(reference.heapType() instanceof AbstractHeapType)) {
            out.put(reference.nullable() ? " (ref null" : " (ref");
            heapType(reference.heapType());
            out.put(')');
        } else {
            out.put(' ').put(type.toString());
        }
    }

    void heapType(HeapType type) {
        if (type instanceof TypeIndex(int index)) {
            view.identifiers(Space.TYPE).refer(index, out);
        } else if (type instanceof ExactType exact) {
            clause("exact", exact.type());
        } else {
            out.put(' ').put(type.toString());
        }
    }

    void subType(int index, SubType type) {
        boolean hasSub = !type.isFinal() || !type.supertypes().isEmpty();
        if (hasSub) {
            out.put(type.isFinal() ? " (sub final" : " (sub");
            for (HeapType supertype : type.supertypes()) {
                heapType(supertype);
            }
        }
        clause("describes", type.describes());
        clause("descriptor", type.descriptor());
        switch (type.composite()) {
            case FuncType function -> {
                out.put(" (func");
                signature(function, Identifiers.NONE);
            }
            case ArrayType array -> {
                out.put(" (array");
                mutable(array.element().storage(), array.element().mutable());
            }
            case StructType struct -> fields(struct.fields(), view.fields(index));
        }
        out.put(hasSub ? "))" : ")");
    }

    private void clause(String keyword, @Nullable HeapType named) {
        if (named != null) {
            out.put(" (").put(keyword);
            heapType(named);
            out.put(')');
        }
    }

    private void fields(List<FieldType> fields, Identifiers names) {
        out.put(" (struct");
        for (int i = 0; i < fields.size(); i++) {
            out.put(" (field");
            names.declare(i, out);
            mutable(fields.get(i).storage(), fields.get(i).mutable());
            out.put(')');
        }
    }

    private void mutable(StorageType type, boolean isMutable) {
        out.put(isMutable ? " (mut" : "");
        storageType(type);
        out.put(isMutable ? ")" : "");
    }

    void typeIndex(int index) {
        out.put(" (type");
        view.identifiers(Space.TYPE).refer(index, out);
        out.put(')');
    }

    /** Writes a type's index, and its signature again for the reader. */
    void typeUse(int index, Identifiers locals) {
        typeIndex(index);
        signature(view.signature(index), locals);
    }

    private void signature(FuncType type, Identifiers locals) {
        declarations("param", type.params(), locals, 0);
        declarations("result", type.results(), Identifiers.NONE, 0);
    }

    /** Writes a list for each type that has a name, and one for each run of those that have none. */
    void declarations(String keyword, List<ValType> types, Identifiers names, int firstIndex) {
        for (int i = 0; i < types.size(); i++) {
            boolean isNamed = names.has(firstIndex + i);
            if (i == 0 || isNamed || names.has(firstIndex + i - 1)) {
                out.put(i == 0 ? " (" : ") (").put(keyword);
                names.declare(firstIndex + i, out);
            }
            storageType(types.get(i));
        }
        out.put(types.isEmpty() ? "" : ")");
    }

    /** Writes the keyword, the identifier, the index and the type of an item, and leaves its list open. */
    void item(Declaration item, int index) {
        head(item.kind().keyword(), ModuleView.space(item.kind()), index);
        switch (item.kind()) {
            case FUNCTION, TAG -> {
                out.put(item.isExact() ? " (exact" : "");
                typeUse(item.typeIndex(), Identifiers.NONE);
                out.put(item.isExact() ? ")" : "");
            }
            case GLOBAL -> mutable(item.globalType().value(), item.globalType().mutable());
            case TABLE -> {
                limits(item.tableType().address(), item.tableType().size());
                storageType(item.tableType().element());
            }
            case MEMORY -> {
                MemoryType memory = item.memoryType();
                limits(memory.address(), memory.size());
                out.put(memory.shared() ? " shared" : "");
                if (memory.pageSizeLog2() != MemoryType.DEFAULT_PAGE_SIZE_LOG2) {
                    out.put(" (pagesize ").unsigned(1L << memory.pageSizeLog2()).put(')');
                }
            }
        }
    }

    /** Opens a definition, with its identifier and, in a comment, its index. This one starts with no space. */
    void head(String keyword, Space space, int index) {
        out.put('(').put(keyword);
        view.identifiers(space).declare(index, out);
        out.put(" (;").index(index).put(";)");
    }

    private void limits(NumType address, SizeRange size) {
        out.put(address == NumType.I64 ? " i64 " : " ").put(size.toString());
    }
}
