package dev.porcini.js.internal.graal.host;

import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.objects.Undefined;
import org.jspecify.annotations.Nullable;

/** One call of a {@link NativeFunction}: its realm, and its arguments with JavaScript's conversions. */
public final class NativeCall {
    private final RealmHost host;
    private final String name;
    private final Object[] frame;

    NativeCall(RealmHost host, String name, Object[] frame) {
        this.host = host;
        this.name = name;
        this.frame = frame;
    }

    public RealmHost host() {
        return host;
    }

    public int count() {
        return JSArguments.getUserArgumentCount(frame);
    }

    public Object get(int index) {
        return index < count() ? JSArguments.getUserArgument(frame, index) : Undefined.instance;
    }

    public boolean isMissing(int index) {
        return JSRuntime.isNullOrUndefined(get(index));
    }

    public String string(int index) {
        return JsValues.string(get(index));
    }

    /** An argument that must be a string already. */
    public String requireString(int index) {
        if (!JsValues.isString(get(index))) {
            throw wrongArgument(index, "a string");
        }
        return string(index);
    }

    public double number(int index) {
        return JSRuntime.toDouble(get(index));
    }

    public boolean truthy(int index) {
        return JSRuntime.toBoolean(get(index));
    }

    /** A copy of the bytes of an {@code ArrayBuffer} or a view. */
    public byte[] bytes(int index) {
        byte[] bytes = bytesOrNull(index);
        if (bytes == null) {
            throw wrongArgument(index, "an ArrayBuffer or a view of one");
        }
        return bytes;
    }

    public byte @Nullable [] bytesOrNull(int index) {
        BufferRange range = BufferRange.of(get(index));
        return range == null ? null : range.copy();
    }

    public <T> T handle(int index, Class<T> type) {
        if (get(index) instanceof Handle handle && type.isInstance(handle.value())) {
            return type.cast(handle.value());
        }
        throw JsValues.typeError("Illegal invocation");
    }

    public RuntimeException wrongArgument(int index, String expected) {
        return JsValues.typeError(name + ": argument " + (index + 1) + " must be " + expected);
    }
}
