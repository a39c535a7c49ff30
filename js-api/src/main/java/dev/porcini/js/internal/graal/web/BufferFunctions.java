package dev.porcini.js.internal.graal.web;

import com.oracle.truffle.js.runtime.builtins.JSArrayBuffer;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferView;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferViewBase;
import com.oracle.truffle.js.runtime.builtins.JSDataView;
import com.oracle.truffle.js.runtime.builtins.JSDataViewObject;
import com.oracle.truffle.js.runtime.builtins.JSTypedArrayObject;
import dev.porcini.js.internal.graal.compat.Buffers;
import dev.porcini.js.internal.graal.host.Handle;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.graal.wasm.WebAssemblyNamespace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Buffers and views, for scripts, in any version of ECMAScript. */
final class BufferFunctions {
    private BufferFunctions() {}

    static NativeFunction named(String name) {
        return switch (name) {
            case "copy" -> call -> JsValues.isBufferSource(call.get(0)) ? call.bytes(0) : null;
            case "isDetached" -> call -> buffer(call).isDetached();
            case "isOfMemory" -> call -> WebAssemblyNamespace.isMemoryBuffer(call.get(0));
            case "detach" -> call -> new Handle(detach(buffer(call)));
            case "transfer" ->
                call -> detach(buffer(call))
                        .withFixedLength()
                        .toBuffer(call.host().realm());
            case "describeView" -> call -> describe((JSArrayBufferViewBase) call.get(0));
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static JSArrayBufferObject buffer(NativeCall call) {
        return (JSArrayBufferObject) call.get(0);
    }

    private static BufferStorage detach(JSArrayBufferObject buffer) {
        if (buffer.isDetached()) {
            throw JsValues.typeError("The buffer is detached");
        } else if (WebAssemblyNamespace.isMemoryBuffer(buffer)) {
            throw JsValues.typeError("The buffer of a WebAssembly.Memory cannot be transferred");
        } else if (Buffers.isImmutable(buffer)) {
            throw JsValues.typeError("An immutable buffer cannot be transferred");
        }
        BufferStorage storage = BufferStorage.of(buffer);
        JSArrayBuffer.detachArrayBuffer(buffer);
        return storage;
    }

    /** The buffer, the offset, and the length unless it follows the buffer's. Null if the view is out of bounds. */
    private static @Nullable List<Object> describe(JSArrayBufferViewBase view) {
        boolean outOfBounds = view instanceof JSTypedArrayObject array
                ? JSArrayBufferView.isOutOfBounds(array, view.getJSContext())
                : JSDataView.isOutOfBounds((JSDataViewObject) view, view.getJSContext());
        if (outOfBounds) {
            return null;
        } else if (view.hasAutoLength()) {
            return List.of(view.getArrayBuffer(), view.getByteOffset());
        }
        int length = view instanceof JSTypedArrayObject array
                ? array.getLength()
                : ((JSDataViewObject) view).getByteLength();
        return List.of(view.getArrayBuffer(), view.getByteOffset(), length);
    }
}
