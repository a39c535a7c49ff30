package dev.porcini.js.internal.graal.wasm.types;

import com.oracle.truffle.js.runtime.Errors;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.Matching;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.ArrayList;
import java.util.List;

/** Value types as JavaScript names them. */
public final class ValueTypes {
    private ValueTypes() {}

    public static ValType of(ValueType name, Features features) {
        return switch (name) {
            case I32 -> NumType.I32;
            case I64 -> NumType.I64;
            case F32 -> NumType.F32;
            case F64 -> NumType.F64;
            case V128 -> NumType.V128;
            case EXTERNREF -> RefType.EXTERNREF;
            case ANYFUNC, FUNCREF -> RefType.FUNCREF;
            case ANYREF -> gcReference(AbstractHeapType.ANY, features);
            case EQREF -> gcReference(AbstractHeapType.EQ, features);
            case STRUCTREF -> gcReference(AbstractHeapType.STRUCT, features);
            case ARRAYREF -> gcReference(AbstractHeapType.ARRAY, features);
            case I31REF -> gcReference(AbstractHeapType.I31, features);
            case NULLREF -> gcReference(AbstractHeapType.NONE, features);
            case NULLFUNCREF -> gcReference(AbstractHeapType.NOFUNC, features);
            case NULLEXTERNREF -> gcReference(AbstractHeapType.NOEXTERN, features);
        };
    }

    /** Every kind of table is also the name of a value type. */
    public static RefType of(TableKind kind, Features features) {
        return (RefType) of(ValueType.valueOf(kind.name()), features);
    }

    /** The type of a function or a tag that a script makes. */
    public static DefinedType signature(List<ValueType> parameters, List<ValueType> results, EngineOptions options) {
        return DefinedType.of(new FuncType(
                list(parameters, ImplementationLimit.PARAMETERS, options),
                list(results, ImplementationLimit.RESULTS, options)));
    }

    /** Whether values of a type cannot cross into or out of JavaScript, as vectors and exception references cannot. */
    public static boolean isOpaque(ValType type) {
        return type == NumType.V128
                || (type instanceof RefType reference && Matching.top(reference.heapType()) == AbstractHeapType.EXN);
    }

    public static boolean hasOpaque(FuncType signature) {
        return anyOpaque(signature.params()) || anyOpaque(signature.results());
    }

    private static boolean anyOpaque(List<ValType> types) {
        for (ValType type : types) {
            if (isOpaque(type)) {
                return true;
            }
        }
        return false;
    }

    private static RefType gcReference(AbstractHeapType heapType, Features features) {
        var type = new RefType(true, heapType);
        if (!features.has(Feature.GC)) {
            throw Errors.createTypeError("cannot use the type " + type + features.lacking(Feature.GC));
        }
        return type;
    }

    private static List<ValType> list(List<ValueType> names, ImplementationLimit limit, EngineOptions options) {
        Limits limits = options.limits();
        if (names.size() > limits.get(limit)) {
            throw Errors.createTypeError(limits.exceeded(limit, names.size()));
        }
        List<ValType> types = new ArrayList<>(names.size());
        for (ValueType name : names) {
            types.add(of(name, options.features()));
        }
        return List.copyOf(types);
    }
}
