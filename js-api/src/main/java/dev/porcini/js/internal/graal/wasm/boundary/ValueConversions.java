package dev.porcini.js.internal.graal.wasm.boundary;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.nodes.JSGuards;
import com.oracle.truffle.js.runtime.BigInt;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSException;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.Null;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.porcini.js.internal.graal.idl.Conversions;
import dev.porcini.js.internal.graal.idl.Functions;
import dev.porcini.js.internal.graal.idl.PlatformObject;
import dev.porcini.js.internal.graal.wasm.types.ValueTypes;
import dev.porcini.wasm.internal.runtime.I31;
import dev.porcini.wasm.internal.runtime.Values;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.WasmObject;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.Matching;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The specification's ToJSValue and ToWebAssemblyValue. With a constant type, partial evaluation sees through all that
 * is not marked as a boundary.
 */
public final class ValueConversions {
    private static final int I31_BOUND = 1 << 30;

    private ValueConversions() {}

    public static Object toJavaScript(WebAssemblyRealm realm, @Nullable Object value, ValType type) {
        if (type instanceof RefType) {
            return referenceToJavaScript(realm, value);
        }
        Object number = Objects.requireNonNull(value);
        if (type == NumType.I64) {
            return BigInt.valueOf((Long) number);
        }
        return type == NumType.F32 ? (Object) (double) (Float) number : number;
    }

    public static Object referenceToJavaScript(WebAssemblyRealm realm, @Nullable Object reference) {
        if (reference == null) {
            return Null.instance;
        }
        if (reference instanceof I31 small) {
            return small.value();
        }
        if (reference instanceof WasmFunction function) {
            return FunctionObject.callableOf(realm, function);
        }
        return reference instanceof WasmObject object ? GcObject.of(realm, object) : reference;
    }

    /** Converts any value, which can run JavaScript and throw. */
    @TruffleBoundary
    public static @Nullable Object toWasm(Object value, ValType type) {
        if (type instanceof NumType number) {
            return switch (number) {
                case I32 -> Integer.valueOf(JSRuntime.toInt32(value));
                case I64 -> Long.valueOf(JSRuntime.toBigInt(value).longValue());
                case F32 -> Float.valueOf((float) JSRuntime.toDouble(value));
                case F64 -> Double.valueOf(JSRuntime.toDouble(value));
                case V128 -> throw opaque(type);
            };
        }
        checkNotOpaque(type);
        Object reference = toReference(value, (RefType) type);
        if (!Values.hasType(reference, type)) {
            boolean isFunction = Matching.top(((RefType) type).heapType()) == AbstractHeapType.FUNC;
            String hint = isFunction && !(reference instanceof WasmFunction)
                    ? ", which takes only a function that WebAssembly exports, or a WebAssembly.Function"
                    : "";
            throw Errors.createTypeError("cannot convert " + describe(value) + " to " + type + hint);
        }
        return reference;
    }

    public static @Nullable Object[] toWasm(List<Object> values, List<ValType> types) {
        @Nullable Object[] converted = new Object[types.size()];
        for (int i = 0; i < converted.length; i++) {
            converted[i] = toWasm(values.get(i), types.get(i));
        }
        return converted;
    }

    /** Converts an optional argument, for which the specification's DefaultValue stands in. */
    public static @Nullable Object toWasmOrDefault(@Nullable Object value, ValType type) {
        if (value != null) {
            return toWasm(value, type);
        }
        if (!(type instanceof RefType reference)) {
            return Values.defaultOf(type);
        }
        if (!reference.nullable()) {
            throw Errors.createTypeError("a value must be given, since " + type + " has no default");
        }
        return reference.heapType() == AbstractHeapType.EXTERN ? Undefined.instance : null;
    }

    /** The reference that a value stands for in a type's hierarchy. It need not have the type. */
    public static @Nullable Object toReference(Object value, RefType type) {
        if (Matching.top(type.heapType()) == AbstractHeapType.FUNC
                && Functions.payloadOf(value) instanceof FunctionObject exported) {
            return exported.function();
        }
        return toAny(value);
    }

    /** An {@code anyref} and an {@code externref} look the same inside, so that converting one to the other is free. */
    static @Nullable Object toAny(Object value) {
        if (value instanceof JSDynamicObject) {
            if (JSGuards.isJSNull(value)) {
                return null;
            }
            return GcObject.unwrap(value);
        }
        if (value instanceof Integer number) {
            return number >= -I31_BOUND && number < I31_BOUND ? new I31(number) : value;
        }
        return value instanceof TruffleString ? value : otherToAny(value);
    }

    public static boolean isNumber(Object value) {
        return JSRuntime.isNumber(value) || value instanceof Long;
    }

    public static void checkNotOpaque(ValType type) {
        if (ValueTypes.isOpaque(type)) {
            throw opaque(type);
        }
    }

    /** Names a value for an error message, without running any JavaScript. */
    public static String describe(Object value) {
        if (value instanceof PlatformObject object) {
            return "a WebAssembly." + object.getClass().getSimpleName().replace("Object", "");
        }
        if (JSGuards.isJSNull(value) || JSGuards.isUndefined(value)) {
            return Conversions.toDomString(value);
        }
        if (isNumber(value) || value instanceof Boolean || value instanceof BigInt) {
            return Conversions.toDomString(value) + (value instanceof BigInt ? "n" : "");
        }
        String kind = JSRuntime.typeof(value).toJavaStringUncached();
        return (kind.equals("object") ? "an " : "a ") + kind;
    }

    @TruffleBoundary
    private static Object otherToAny(Object value) {
        if (isNumber(value)) {
            double number = JSRuntime.toDouble(value);
            if (JSRuntime.doubleIsRepresentableAsInt(number) && number >= -I31_BOUND && number < I31_BOUND) {
                return new I31((int) number);
            }
        }
        return value;
    }

    private static JSException opaque(ValType type) {
        return Errors.createTypeError("a value of type " + type + " cannot pass between WebAssembly and JavaScript");
    }
}
