package dev.porcini.js.internal.graal.idl;

import com.oracle.truffle.api.interop.InteropException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferView;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferViewBase;
import com.oracle.truffle.js.runtime.builtins.JSDataView;
import com.oracle.truffle.js.runtime.builtins.JSDataViewObject;
import com.oracle.truffle.js.runtime.builtins.JSTypedArrayObject;
import com.oracle.truffle.js.runtime.objects.JSObject;

/**
 * A buffer of any kind, or a view of one, or a buffer that the embedder handed in. Its bytes are read only when asked
 * for, since converting a later argument can change them.
 */
public final class BufferSource {
    private final Object source;

    private BufferSource(Object source) {
        this.source = source;
    }

    public static BufferSource from(Object value, String label) {
        if (!(value instanceof JSArrayBufferViewBase
                || value instanceof JSArrayBufferObject
                || InteropLibrary.getUncached().hasBufferElements(value))) {
            throw Conversions.mustBe(label, "an ArrayBuffer, a SharedArrayBuffer or a view of one");
        }
        return new BufferSource(value);
    }

    /** A copy of the bytes. A detached buffer has none, and nor has a view that is out of its buffer's bounds. */
    public byte[] copy() {
        try {
            if (source instanceof JSArrayBufferViewBase view) {
                return read(view.getArrayBuffer(), view.getByteOffset(), byteLength(view));
            }
            if (source instanceof JSArrayBufferObject buffer && !(source instanceof JSArrayBufferObject.Interop)) {
                return read(buffer, 0, buffer.isDetached() ? 0 : buffer.getByteLength());
            }
            return read(source, 0, InteropLibrary.getUncached().getBufferSize(source));
        } catch (InteropException e) {
            throw Errors.createTypeError("the buffer cannot be read", e, null);
        }
    }

    private static int byteLength(JSArrayBufferViewBase view) {
        JSContext context = JSObject.getJSContext(view);
        if (view instanceof JSTypedArrayObject array) {
            return JSArrayBufferView.isOutOfBounds(array, context) ? 0 : array.getByteLength();
        }
        JSDataViewObject dataView = (JSDataViewObject) view;
        return JSDataView.isOutOfBounds(dataView, context) ? 0 : dataView.getByteLength();
    }

    private static byte[] read(Object buffer, int offset, long length) throws InteropException {
        byte[] bytes;
        try {
            bytes = new byte[Math.toIntExact(length)];
        } catch (OutOfMemoryError | ArithmeticException e) {
            throw Errors.createRangeError("out of memory: cannot copy " + length + " bytes");
        }
        if (length == 0) {
            return bytes;
        }
        // The common buffers are read directly, which spares start-up the loading of their interop classes.
        if (buffer instanceof JSArrayBufferObject.Heap heap) {
            System.arraycopy(heap.getByteArray(), offset, bytes, 0, bytes.length);
        } else if (buffer instanceof JSArrayBufferObject.DirectBase direct) {
            direct.getByteBuffer().get(offset, bytes);
        } else {
            InteropLibrary.getUncached().readBuffer(buffer, offset, bytes, 0, bytes.length);
        }
        return bytes;
    }
}
