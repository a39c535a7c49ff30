package dev.porcini.wasm.internal.language;

import dev.porcini.wasm.internal.runtime.Values;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.syntax.V128;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import dev.porcini.wasm.internal.text.Escapes;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.Proxy;
import org.jspecify.annotations.Nullable;

/** Converts between Wasm's values and polyglot ones. A vector is an unsigned 128-bit integer. */
final class PolyglotValues {
    private static final BigInteger LOW_HALF =
            BigInteger.ONE.shiftLeft(Long.SIZE).subtract(BigInteger.ONE);

    /** A reference that the host can only pass back. */
    private record Opaque(Object reference) implements Proxy {}

    private PolyglotValues() {}

    static @Nullable Object toHost(ValType type, @Nullable Object value) {
        if (value instanceof V128(long low, long high)) {
            return BigInteger.valueOf(high)
                    .and(LOW_HALF)
                    .shiftLeft(Long.SIZE)
                    .or(BigInteger.valueOf(low).and(LOW_HALF));
        }
        if (value == null || type instanceof NumType || value instanceof Value) {
            return value;
        }
        return value instanceof WasmFunction function ? Exported.of(function) : new Opaque(value);
    }

    static @Nullable Object[] allToHost(List<ValType> types, @Nullable Object[] values) {
        @Nullable Object[] converted = new Object[values.length];
        for (int i = 0; i < values.length; i++) {
            converted[i] = toHost(types.get(i), values[i]);
        }
        return converted;
    }

    /** @throws IllegalArgumentException if the value does not have the type */
    static @Nullable Object toWasm(ValType type, Value value) {
        Object converted = type instanceof NumType number ? toNumber(number, value) : toReference(value);
        if (!Values.hasType(converted, type)) {
            throw new IllegalArgumentException(
                    "expected a value of type " + type + ", got " + Escapes.briefName(String.valueOf(value)));
        }
        return converted;
    }

    static @Nullable Object[] allToWasm(List<ValType> types, Value[] values) {
        if (values.length != types.size()) {
            throw new IllegalArgumentException("expected " + types.size() + " values, got " + values.length);
        }
        @Nullable Object[] converted = new Object[values.length];
        for (int i = 0; i < values.length; i++) {
            converted[i] = toWasm(types.get(i), values[i]);
        }
        return converted;
    }

    /** Several results come as an array. */
    static @Nullable Object resultsToWasm(List<ValType> types, Value result) {
        if (types.size() <= 1) {
            return types.isEmpty() ? null : toWasm(types.getFirst(), result);
        }
        Value[] results =
                new Value[result.hasArrayElements() ? (int) Math.min(result.getArraySize(), types.size() + 1) : 0];
        Arrays.setAll(results, result::getArrayElement);
        return allToWasm(types, results);
    }

    private static @Nullable Object toNumber(NumType type, Value value) {
        return switch (type) {
            case I32 -> value.fitsInInt() ? (Object) value.asInt() : null;
            case I64 -> value.fitsInLong() ? (Object) value.asLong() : null;
            case F32 -> value.fitsInDouble() ? (Object) (float) value.asDouble() : null;
            case F64 -> value.fitsInDouble() ? (Object) value.asDouble() : null;
            case V128 ->
                value.fitsInBigInteger()
                        ? new V128(
                                value.asBigInteger().longValue(),
                                value.asBigInteger().shiftRight(Long.SIZE).longValue())
                        : null;
        };
    }

    private static @Nullable Object toReference(Value value) {
        Proxy proxy = value.isProxyObject() ? value.asProxyObject() : null;
        if (proxy instanceof Exported.Function function) {
            return function.external();
        }
        return proxy instanceof Opaque(Object reference) ? reference : value.isNull() ? null : value;
    }
}
