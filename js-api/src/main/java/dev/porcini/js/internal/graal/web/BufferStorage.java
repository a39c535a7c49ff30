package dev.porcini.js.internal.graal.web;

import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSArrayBuffer;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import com.oracle.truffle.js.runtime.interop.JSInteropUtil;
import dev.porcini.js.internal.graal.compat.Buffers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The bytes of an {@code ArrayBuffer} on their way to another, which may be in any realm, and takes them over. */
record BufferStorage(ByteBuffer bytes, int length, int maxLength) {
    /** The buffer's own storage, where it has any. That of a buffer over a Java object stays the application's. */
    static BufferStorage of(JSArrayBufferObject buffer) {
        ByteBuffer bytes = switch (buffer) {
            case JSArrayBufferObject.Heap heap -> ByteBuffer.wrap(heap.getByteArray());
            case JSArrayBufferObject.DirectBase direct -> direct.getByteBuffer();
            default -> copy(buffer, buffer.getByteLength());
        };
        return new BufferStorage(bytes, buffer.getByteLength(), Buffers.maxByteLength(buffer));
    }

    static BufferStorage copyOf(JSArrayBufferObject buffer) {
        int capacity = Math.max(buffer.getByteLength(), Buffers.maxByteLength(buffer));
        return new BufferStorage(copy(buffer, capacity), buffer.getByteLength(), Buffers.maxByteLength(buffer));
    }

    BufferStorage withFixedLength() {
        return new BufferStorage(bytes, length, JSArrayBuffer.FIXED_LENGTH);
    }

    @SuppressWarnings("ByteBufferBackingArray") // One on the heap always wraps a whole array.
    JSArrayBufferObject toBuffer(JSRealm realm) {
        JSContext context = realm.getContext();
        if (!bytes.isDirect() && !context.isOptionDirectByteBuffer()) {
            return Buffers.onHeap(realm, bytes.array(), length, maxLength);
        }
        ByteBuffer direct = bytes.isDirect()
                ? bytes
                : ByteBuffer.allocateDirect(bytes.capacity())
                        .order(ByteOrder.nativeOrder())
                        .put(0, bytes.array());
        return Buffers.direct(realm, direct, length, maxLength);
    }

    private static ByteBuffer copy(JSArrayBufferObject buffer, int capacity) {
        byte[] bytes = new byte[capacity];
        JSInteropUtil.copyFromBuffer(buffer, 0, bytes, 0, buffer.getByteLength(), InteropLibrary.getUncached());
        return ByteBuffer.wrap(bytes);
    }
}
