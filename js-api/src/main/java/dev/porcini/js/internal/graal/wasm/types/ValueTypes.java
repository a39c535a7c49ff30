package dev.porcini.js.internal.graal.wasm.types;

import com.oracle.truffle.js.runtime.Errors;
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

    public static ValType of(ValueType name) {
        return switch (name) {
            case I32 -> NumType.I32;
            case I64 -> NumType.I64;
            case F32 -> NumType.F32;
            case F64 -> NumType.F64;
            case V128 -> NumType.V128;
            case EXTERNREF -> RefType.EXTERNREF;
            case ANYFUNC, FUNCREF -> RefType.FUNCREF;
        };
    }

    /** The type of a function or a tag that a script makes. */
    public static DefinedType signature(List<ValueType> parameters, List<ValueType> results, Limits limits) {
        return DefinedType.of(new FuncType(
                list(parameters, ImplementationLimit.PARAMETERS, limits),
                list(results, ImplementationLimit.RESULTS, limits)));
    }

    public static List<String> reflect(List<ValType> types) {
        return types.stream().map(ValType::toString).toList();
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

    private static List<ValType> list(List<ValueType> names, ImplementationLimit limit, Limits limits) {
        if (names.size() > limits.get(limit)) {
            throw Errors.createTypeError(limits.exceeded(limit, names.size()));
        }
        List<ValType> types = new ArrayList<>(names.size());
        for (ValueType name : names) {
            types.add(of(name));
        }
        return List.copyOf(types);
    }
}
