package dev.porcini.js.internal.graal.web;

import com.oracle.truffle.js.runtime.JSAgentWaiterList;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import com.oracle.truffle.js.runtime.builtins.JSSharedArrayBuffer;
import dev.porcini.js.internal.graal.compat.Buffers;
import dev.porcini.js.internal.graal.host.Handle;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** What structured cloning cannot do in a script: carry storage between realms. */
final class CloneFunctions {
    private CloneFunctions() {}

    /** The storage of a {@code SharedArrayBuffer}, with the agents that wait on it. */
    private record SharedStorage(ByteBuffer bytes, AtomicInteger length, int maxLength, JSAgentWaiterList waiters) {}

    /** A module, or a shared memory or its buffer. */
    private record WasmValue(Object handle) {}

    static NativeFunction named(String name) {
        return switch (name) {
            case "capture" -> CloneFunctions::capture;
            case "revive" -> CloneFunctions::revive;
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static @Nullable Object capture(NativeCall call) {
        Object wasm = call.host().wasm().serialize(call.get(0));
        if (wasm != null) {
            return new Handle(new WasmValue(wasm));
        }
        return switch (call.get(0)) {
            case JSArrayBufferObject.Shared buffer ->
                new Handle(new SharedStorage(
                        buffer.getByteBuffer(),
                        buffer.getByteLengthObject(),
                        Buffers.maxByteLength(buffer),
                        buffer.getWaiterList()));
            case JSArrayBufferObject buffer when !buffer.isDetached() -> new Handle(BufferStorage.copyOf(buffer));
            default -> null;
        };
    }

    private static Object revive(NativeCall call) {
        JSRealm realm = call.host().realm();
        return switch (call.handle(0, Record.class)) {
            case BufferStorage storage -> storage.toBuffer(realm);
            case WasmValue wasm -> call.host().wasm().deserialize(wasm.handle());
            case SharedStorage storage -> {
                var buffer = Buffers.shared(realm, storage.bytes(), storage.length(), storage.maxLength());
                JSSharedArrayBuffer.setWaiterList(buffer, storage.waiters());
                yield buffer;
            }
            default -> throw call.wrongArgument(0, "what a clone carries");
        };
    }
}
