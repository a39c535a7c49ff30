package dev.porcini.wasm.internal.runtime;

import dev.porcini.wasm.internal.syntax.V128;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.ExactType;
import dev.porcini.wasm.internal.syntax.types.HeapType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import org.jspecify.annotations.Nullable;

/** Boxed values and their types. */
public final class Values {
    private Values() {}

    /** The zero or null of a type. */
    public static @Nullable Object defaultOf(ValType type) {
        if (!(type instanceof NumType number)) {
            return null;
        }
        return switch (number) {
            case I32 -> Integer.valueOf(0);
            case I64 -> Long.valueOf(0);
            case F32 -> Float.valueOf(0);
            case F64 -> Double.valueOf(0);
            case V128 -> new V128(0, 0);
        };
    }

    /** Whether a boxed value has a closed type. Generated code trusts its inputs, so hosts check theirs with this. */
    public static boolean hasType(@Nullable Object value, ValType type) {
        if (type instanceof RefType reference) {
            return value == null ? reference.nullable() : hasHeapType(value, reference.heapType());
        }
        return switch ((NumType) type) {
            case I32 -> value instanceof Integer;
            case I64 -> value instanceof Long;
            case F32 -> value instanceof Float;
            case F64 -> value instanceof Double;
            case V128 -> value instanceof V128;
        };
    }

    private static boolean hasHeapType(Object value, HeapType type) {
        if (type instanceof DefinedType defined) {
            return value instanceof WasmStruct struct
                    ? struct.type().isSubtypeOf(defined)
                    : References.isArrayOf(value, defined) || References.isFunctionOf(value, defined);
        }
        if (type instanceof ExactType(DefinedType exact)) {
            return value instanceof WasmStruct struct
                    ? struct.type() == exact
                    : References.isExactArray(value, exact) || References.isExactFunction(value, exact);
        }
        return switch ((AbstractHeapType) type) {
            case EXTERN, ANY -> true;
            case FUNC -> value instanceof WasmFunction;
            case EQ -> References.isEq(value);
            case I31 -> value instanceof I31;
            case STRUCT -> value instanceof WasmStruct;
            case ARRAY -> value instanceof WasmArray;
            case EXN -> value instanceof WasmException;
            case NOFUNC, NOEXTERN, NONE, NOEXN -> false;
        };
    }
}
