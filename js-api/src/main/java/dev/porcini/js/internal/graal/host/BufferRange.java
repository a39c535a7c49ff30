package dev.porcini.js.internal.graal.host;

import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferView;
import com.oracle.truffle.js.runtime.builtins.JSDataView;
import com.oracle.truffle.js.runtime.builtins.JSDataViewObject;
import com.oracle.truffle.js.runtime.builtins.JSTypedArrayObject;
import com.oracle.truffle.js.runtime.interop.JSInteropUtil;
import org.jspecify.annotations.Nullable;

/** The range of a buffer that an {@code ArrayBuffer} or a view covers now. A detached one covers nothing. */
record BufferRange(JSArrayBufferObject buffer, int offset, int length) {
    static @Nullable BufferRange of(Object value) {
        if (value instanceof JSTypedArrayObject view) {
            int length = JSArrayBufferView.isOutOfBounds(view, view.getJSContext()) ? 0 : view.getByteLength();
            return new BufferRange(view.getArrayBuffer(), view.getByteOffset(), length);
        } else if (value instanceof JSDataViewObject view) {
            int length = JSDataView.isOutOfBounds(view, view.getJSContext()) ? 0 : view.getByteLength();
            return new BufferRange(view.getArrayBuffer(), view.getByteOffset(), length);
        } else if (value instanceof JSArrayBufferObject buffer) {
            return new BufferRange(buffer, 0, buffer.isDetached() ? 0 : buffer.getByteLength());
        }
        return null;
    }

    byte[] copy() {
        byte[] bytes = new byte[length];
        if (length > 0) {
            JSInteropUtil.copyFromBuffer(buffer, offset, bytes, 0, length, InteropLibrary.getUncached());
        }
        return bytes;
    }
}
