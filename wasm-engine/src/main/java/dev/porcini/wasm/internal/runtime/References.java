package dev.porcini.wasm.internal.runtime;

import dev.porcini.wasm.internal.syntax.types.DefinedType;
import org.jspecify.annotations.Nullable;

/** The tests on references that are more than one {@code instanceof}. */
public final class References {
    private References() {}

    @SuppressWarnings("ReferenceEquality") // ref.eq is identity.
    public static boolean same(@Nullable Object first, @Nullable Object second) {
        return first == second || (first instanceof I31 a && second instanceof I31 b && a.value() == b.value());
    }

    public static boolean isEq(@Nullable Object value) {
        return value instanceof WasmStruct || value instanceof WasmArray || value instanceof I31;
    }

    public static boolean isArrayOf(@Nullable Object value, DefinedType type) {
        return value instanceof WasmArray array && (array.type == type || array.type.isSubtypeOf(type));
    }

    public static boolean isExactArray(@Nullable Object value, DefinedType type) {
        return value instanceof WasmArray array && array.type == type;
    }

    public static boolean isExactFunction(@Nullable Object value, DefinedType type) {
        return value instanceof WasmFunction function && function.type() == type;
    }

    public static boolean isExactStruct(@Nullable Object value, Class<?> structClass) {
        return value != null && value.getClass() == structClass;
    }

    public static boolean isFunctionOf(@Nullable Object value, DefinedType type) {
        return value instanceof WasmFunction function && function.type().isSubtypeOf(type);
    }
}
