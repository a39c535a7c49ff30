package dev.porcini.shell.testing;

import static dev.porcini.shell.testing.WasmFunctions.unwrap;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.graal.wasm.Inspection;
import dev.porcini.wasm.internal.runtime.Global;
import dev.porcini.wasm.internal.runtime.Values;
import dev.porcini.wasm.internal.runtime.WasmArray;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.WasmStruct;
import dev.porcini.wasm.internal.syntax.V128;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.GlobalType;
import dev.porcini.wasm.internal.syntax.types.Matching;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.StorageType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Testing functions for values that JavaScript cannot hold as they are: NaN payloads and vectors travel inside a
 * {@code WebAssembly.Global}, and GC objects are opened.
 */
final class ValueFunctions {
    private ValueFunctions() {}

    static NativeFunction named(String name) {
        return switch (name) {
            case "wasmGlobalFromArrayBuffer" -> ValueFunctions::fromBuffer;
            case "wasmGlobalExtractLane" -> ValueFunctions::extractLane;
            case "wasmGlobalsEqual" -> ValueFunctions::areEqual;
            case "wasmGlobalIsNaN" -> ValueFunctions::isNaN;
            case "wasmGlobalToString" -> call -> describe(global(call, 0));
            case "wasmLosslessInvoke" -> ValueFunctions::losslessInvoke;
            case "wasmGcReadField" -> ValueFunctions::readField;
            case "wasmGcArrayLength" -> call -> unwrap(call, 0, WasmArray.class, "a WebAssembly array").length;
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Object fromBuffer(NativeCall call) {
        NumType type = numberType(call.requireString(0));
        if (type == null) {
            throw call.wrongArgument(0, "'i32', 'i64', 'f32', 'f64' or 'v128'");
        }
        byte[] bytes = call.bytes(1);
        if (bytes.length != sizeOf(type)) {
            throw call.wrongArgument(1, sizeOf(type) + " bytes long");
        }
        return box(call, type, read(type, ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN), 0));
    }

    private static Object extractLane(NativeCall call) {
        Global vector = global(call, 0);
        if (typeOf(vector) != NumType.V128) {
            throw call.wrongArgument(0, "a global of type v128");
        }
        String shape = call.requireString(1);
        NumType type =
                List.of("i32x4", "i64x2", "f32x4", "f64x2").contains(shape) ? numberType(shape.substring(0, 3)) : null;
        if (type == null) {
            throw call.wrongArgument(1, "'i32x4', 'i64x2', 'f32x4' or 'f64x2'");
        }
        return box(call, type, read(type, bitsOf(vector), index(call, 2, 16 / sizeOf(type)) * sizeOf(type)));
    }

    private static Object areEqual(NativeCall call) {
        Global first = global(call, 0);
        Global second = global(call, 1);
        if (!familyOf(first).equals(familyOf(second))) {
            throw call.wrongArgument(1, "a global of type " + typeOf(first));
        }
        return typeOf(first) instanceof NumType
                ? bitsOf(first).equals(bitsOf(second))
                : Objects.equals(first.get(), second.get());
    }

    private static Object isNaN(NativeCall call) {
        Global global = global(call, 0);
        boolean single = typeOf(global) == NumType.F32;
        if (!single && typeOf(global) != NumType.F64) {
            throw call.wrongArgument(0, "a global of type f32 or f64");
        }
        long magnitude = bitsOf(global).getLong(0) & (single ? Integer.MAX_VALUE : Long.MAX_VALUE);
        long canonical = single ? Float.floatToRawIntBits(Float.NaN) : Double.doubleToRawLongBits(Double.NaN);
        return switch (call.requireString(1)) {
            case "canonical_nan" -> magnitude == canonical;
            case "arithmetic_nan" -> (magnitude & canonical) == canonical;
            default -> throw call.wrongArgument(1, "'canonical_nan' or 'arithmetic_nan'");
        };
    }

    private static String describe(Global global) {
        if (!(typeOf(global) instanceof NumType type)) {
            return typeOf(global) + ":" + Integer.toHexString(System.identityHashCode(global.get()));
        }
        return type + ":"
                + switch (type) {
                    case I32, I64 -> Long.toHexString(bitsOf(global).getLong(0));
                    case F32, F64 ->
                        String.format(Locale.ROOT, "%f", type == NumType.F32 ? (double) global.f32 : global.f64)
                                .replace("Infinity", "inf")
                                .replace("NaN", "nan");
                    case V128 -> {
                        var bytes = new StringJoiner(",");
                        for (byte b : bitsOf(global).array()) {
                            bytes.add(Integer.toHexString(b & 0xff));
                        }
                        yield bytes.toString();
                    }
                };
    }

    private static Object losslessInvoke(NativeCall call) {
        WasmFunction function = unwrap(call, 0, WasmFunction.class, "an exported function");
        FuncType signature = function.type().asFunc();
        @Nullable Object[] arguments = new Object[signature.params().size()];
        if (call.count() != arguments.length + 1) {
            throw JsValues.typeError("wasmLosslessInvoke: the function takes " + arguments.length + " arguments, not "
                    + (call.count() - 1));
        }
        for (int i = 0; i < arguments.length; i++) {
            ValType type = signature.params().get(i);
            if (Inspection.unwrap(call.get(i + 1)) instanceof Global argument) {
                arguments[i] = argument.get();
                if (typeOf(argument) instanceof NumType != type instanceof NumType
                        || !Values.hasType(arguments[i], type)) {
                    throw call.wrongArgument(i + 1, "a global of type " + type);
                }
            } else {
                arguments[i] = Inspection.toWasm(call.get(i + 1), type);
            }
        }
        Object returned = Inspection.invoke(call.host(), function, arguments);
        if (signature.results().size() == 1) {
            return JsValues.call(
                    ShellLibrary.script(call.host(), "single-result"),
                    box(call, signature.results().getFirst(), returned));
        }
        List<Object> results = new ArrayList<>();
        for (ValType type : signature.results()) {
            results.add(box(call, type, ((Object[]) Objects.requireNonNull(returned))[results.size()]));
        }
        return results;
    }

    private static Object readField(NativeCall call) {
        if (Inspection.unwrap(call.get(0)) instanceof WasmArray array) {
            return unpack(
                    call,
                    Array.get(array.data, index(call, 1, array.length)),
                    array.type.asArray().element().storage());
        }
        WasmStruct struct = unwrap(call, 0, WasmStruct.class, "a WebAssembly struct or array");
        var fields = struct.type().asStruct().fields();
        int field = index(call, 1, fields.size());
        return unpack(call, struct.get(field), fields.get(field).storage());
    }

    private static Object unpack(NativeCall call, @Nullable Object value, StorageType storage) {
        return storage instanceof ValType type
                ? Inspection.toJavaScript(call.host(), value, type)
                : ((Number) Objects.requireNonNull(value)).intValue();
    }

    private static int index(NativeCall call, int position, int length) {
        double index = call.get(position) instanceof Number number ? number.doubleValue() : -1;
        if (index != Math.rint(index) || index < 0 || index >= length) {
            throw call.wrongArgument(position, "an index below " + length);
        }
        return (int) index;
    }

    private static Global global(NativeCall call, int position) {
        return unwrap(call, position, Global.class, "a WebAssembly.Global");
    }

    private static ValType typeOf(Global global) {
        return global.externType().value();
    }

    /** References of one hierarchy can be compared, whatever their globals declare. */
    private static Object familyOf(Global global) {
        return typeOf(global) instanceof RefType reference ? Matching.top(reference.heapType()) : typeOf(global);
    }

    private static Object box(NativeCall call, ValType type, @Nullable Object value) {
        var global = new Global(new GlobalType(type, false));
        global.set(value);
        return Inspection.wrap(call.host(), global);
    }

    private static @Nullable NumType numberType(String name) {
        for (NumType type : NumType.values()) {
            if (type.toString().equals(name)) {
                return type;
            }
        }
        return null;
    }

    private static int sizeOf(NumType type) {
        return switch (type) {
            case I32, F32 -> 4;
            case I64, F64 -> 8;
            case V128 -> 16;
        };
    }

    private static Object read(NumType type, ByteBuffer bits, int offset) {
        return switch (type) {
            case I32 -> Integer.valueOf(bits.getInt(offset));
            case I64 -> Long.valueOf(bits.getLong(offset));
            case F32 -> Float.valueOf(bits.getFloat(offset));
            case F64 -> Double.valueOf(bits.getDouble(offset));
            case V128 -> new V128(bits.getLong(offset), bits.getLong(offset + 8));
        };
    }

    /** A number's bits, widened with zeros to 16 bytes. */
    private static ByteBuffer bitsOf(Global global) {
        ByteBuffer bits = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);
        return switch (Objects.requireNonNull(global.get())) {
            case Integer value -> bits.putInt(0, value);
            case Long value -> bits.putLong(0, value);
            case Float value -> bits.putFloat(0, value);
            case Double value -> bits.putDouble(0, value);
            case V128(long low, long high) -> bits.putLong(0, low).putLong(8, high);
            default -> throw new IllegalArgumentException("not a number");
        };
    }
}
