package dev.porcini.js.internal.graal.wasm.boundary;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.nodes.JSGuards;
import com.oracle.truffle.js.runtime.BigInt;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.SafeInteger;
import dev.porcini.wasm.internal.runtime.WasmStruct;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.ExactType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import org.jspecify.annotations.Nullable;

/** Converts the values that arrive at one parameter or result. Compiled code has only the cases that it has met. */
final class ToWasmNode extends Node {
    private final ValType type;
    private final boolean takesAnyValue;
    private final @Nullable DefinedType structType;
    private final boolean isExact;

    @CompilationFinal
    private boolean sawUnusual;

    /** The class of the struct type that this takes, once a struct has shown it. */
    @CompilationFinal
    private @Nullable Class<?> structClass;

    ToWasmNode(ValType type) {
        this.type = type;
        takesAnyValue = type instanceof RefType reference
                && (reference.heapType() == AbstractHeapType.EXTERN || reference.heapType() == AbstractHeapType.ANY);
        isExact = type instanceof RefType reference && reference.heapType() instanceof ExactType;
        structType = type instanceof RefType reference
                        && ExactType.widen(reference.heapType()) instanceof DefinedType defined
                        && defined.kind() == AbstractHeapType.STRUCT
                ? defined
                : null;
    }

    @Nullable
    Object execute(Object value) {
        if (type == NumType.I32) {
            if (value instanceof Integer) {
                return value;
            }
        } else if (type == NumType.F64 || type == NumType.F32) {
            if (value instanceof Double number) {
                return fromDouble(number);
            }
            if (value instanceof Integer number) {
                return fromDouble(number);
            }
        } else if (type == NumType.I64) {
            if (value instanceof BigInt number) {
                return number.longValue();
            }
        } else if (takesAnyValue && (!JSGuards.isJSNull(value) || ((RefType) type).nullable())) {
            return ValueConversions.toAny(value);
        } else if (structType != null
                && GcObject.unwrap(value) instanceof WasmStruct struct
                && takes(struct, structType)) {
            return struct;
        }
        return convertUnusual(value);
    }

    private boolean takes(WasmStruct struct, DefinedType wanted) {
        if (structClass == null && isSubtype(struct, wanted)) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            structClass = struct.layout().classOfSupertype(wanted);
        }
        return structClass != null && (isExact ? struct.getClass() == structClass : structClass.isInstance(struct));
    }

    @TruffleBoundary
    private static boolean isSubtype(WasmStruct struct, DefinedType wanted) {
        return struct.type().isSubtypeOf(wanted);
    }

    private Object fromDouble(double number) {
        return type == NumType.F32 ? (Object) (float) number : (Object) number;
    }

    private @Nullable Object convertUnusual(Object value) {
        if (!sawUnusual) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            sawUnusual = true;
        }
        if (type == NumType.I32) {
            // Glue code makes pointers unsigned, returns booleans and leaves out arguments.
            if (value instanceof Double number) {
                return JSRuntime.toInt32(number.doubleValue());
            }
            if (value instanceof SafeInteger number) {
                return number.intValue();
            }
            if (value instanceof Boolean flag) {
                return flag ? 1 : 0;
            }
            if (JSGuards.isUndefined(value)) {
                return 0;
            }
        }
        return ValueConversions.toWasm(value, type);
    }
}
