package dev.porcini.js.internal.graal.web;

import com.oracle.truffle.js.runtime.JSAgentWaiterList;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferViewBase;
import com.oracle.truffle.js.runtime.builtins.JSProxy;
import com.oracle.truffle.js.runtime.builtins.JSSharedArrayBuffer;
import com.oracle.truffle.js.runtime.builtins.JSTypedArrayObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSOrdinaryObject;
import dev.porcini.js.internal.graal.host.Handle;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.graal.wasm.WebAssemblyNamespace;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** What structured cloning cannot do in a script: tell an object's true kind, and carry storage between realms. */
final class CloneFunctions {
    private CloneFunctions() {}

    /** The storage of a {@code SharedArrayBuffer}, with the agents that wait on it. */
    private record SharedStorage(ByteBuffer bytes, AtomicInteger length, int maxLength, JSAgentWaiterList waiters) {}

    /** A module, or a shared memory or its buffer. */
    private record WasmValue(Object handle) {}

    static NativeFunction named(String name) {
        return switch (name) {
            case "kindOf" -> call -> kindOf(call.get(0));
            case "hasAutoLength" -> call -> call.get(0) instanceof JSArrayBufferViewBase view && view.hasAutoLength();
            case "isMemoryBuffer" -> call -> WebAssemblyNamespace.isMemoryBuffer(call.get(0));
            case "copyBytes" -> call -> new Handle(call.bytes(0));
            case "share" -> CloneFunctions::share;
            case "revive" -> CloneFunctions::revive;
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Object kindOf(Object value) {
        if (value instanceof JSOrdinaryObject) {
            return "Object";
        } else if (value instanceof JSTypedArrayObject view) {
            return view.getArrayType().getName();
        }
        return value instanceof JSObject object && !JSProxy.isJSProxy(value) ? object.getClassName() : "Proxy";
    }

    /** A handle for an object whose content realms share, or undefined for any other. */
    private static @Nullable Object share(NativeCall call) {
        Object wasm = call.host().wasm().serialize(call.get(0));
        if (wasm != null) {
            return new Handle(new WasmValue(wasm));
        } else if (call.get(0) instanceof JSArrayBufferObject.Shared buffer) {
            return new Handle(new SharedStorage(
                    buffer.getByteBuffer(),
                    buffer.getByteLengthObject(),
                    buffer.getMaxByteLength(),
                    buffer.getWaiterList()));
        }
        return null;
    }

    private static Object revive(NativeCall call) {
        Object value = call.handle(0, Object.class);
        if (value instanceof SharedStorage storage) {
            JSRealm realm = call.host().realm();
            var buffer = JSSharedArrayBuffer.createSharedArrayBuffer(
                    realm.getContext(), realm, storage.bytes(), storage.length(), storage.maxLength());
            JSSharedArrayBuffer.setWaiterList(buffer, storage.waiters());
            return buffer;
        }
        return value instanceof WasmValue wasm ? call.host().wasm().deserialize(wasm.handle()) : value;
    }
}
