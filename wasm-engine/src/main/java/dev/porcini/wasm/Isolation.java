package dev.porcini.wasm;

import dev.porcini.wasm.internal.runtime.WasmArray;
import dev.porcini.wasm.internal.runtime.WasmException;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.WasmStruct;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.ExternKind;
import dev.porcini.wasm.internal.syntax.types.ExternType;
import dev.porcini.wasm.internal.syntax.types.FuncExternType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.GlobalType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.TableType;
import dev.porcini.wasm.internal.syntax.types.TagType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a reference to one of a module's functions could leave an instance, unless its exports are imported. Another
 * instance could then run its code without its {@link WasmInstance} knowing.
 */
final class Isolation {
    /** A struct or an array can hold a function, and can leave as an {@code externref}. */
    private final boolean hasAggregates;

    private Isolation(ValidModule module) {
        boolean found = false;
        for (DefinedType type : module.types()) {
            found |= type.kind() != AbstractHeapType.FUNC;
        }
        hasAggregates = found;
    }

    static boolean keepsFunctionsIn(ValidModule module) {
        Isolation isolation = new Isolation(module);
        for (ValidModule.Import wanted : module.imports()) {
            if (isolation.passesFunctions(wanted.type())) {
                return false;
            }
        }
        for (ValidModule.Export export : module.exports()) {
            // A table notes for itself what passes through it.
            boolean isOpenToJava = export.kind() == ExternKind.FUNCTION || export.kind() == ExternKind.GLOBAL;
            if (isOpenToJava && isolation.passesFunctions(module.typeOf(export))) {
                return false;
            }
        }
        // Java can read the payload of any uncaught exception, whether its tag is exported or not.
        for (TagType tag : module.tags()) {
            if (isolation.passesFunctions(tag)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a value that enters or leaves an instance could take one of its functions out, now or when it is called. */
    static boolean leadsToCode(@Nullable Object value) {
        if (value instanceof WasmFunction function) {
            return function.host == null || passesReferences(function);
        }
        return value instanceof WasmStruct || value instanceof WasmArray || value instanceof WasmException;
    }

    static boolean passesReferences(WasmFunction function) {
        FuncType type = function.type().asFunc();
        return hasReferences(type.params()) || hasReferences(type.results());
    }

    private static boolean hasReferences(List<ValType> types) {
        for (int i = 0; i < types.size(); i++) {
            if (types.get(i) instanceof RefType) {
                return true;
            }
        }
        return false;
    }

    private boolean passesFunctions(ExternType type) {
        return switch (type.kind()) {
            case FUNCTION -> passesFunctions(((FuncExternType) type).type().asFunc());
            case TAG -> passesFunctions(((TagType) type).type().asFunc());
            case TABLE -> mayHoldFunctions(List.of(((TableType) type).element()));
            case GLOBAL -> mayHoldFunctions(List.of(((GlobalType) type).value()));
            case MEMORY -> false;
        };
    }

    private boolean passesFunctions(FuncType type) {
        return mayHoldFunctions(type.params()) || mayHoldFunctions(type.results());
    }

    private boolean mayHoldFunctions(List<ValType> types) {
        for (ValType type : types) {
            if (type instanceof RefType reference
                    && (hasAggregates || reference.heapType() != AbstractHeapType.EXTERN)) {
                return true;
            }
        }
        return false;
    }
}
