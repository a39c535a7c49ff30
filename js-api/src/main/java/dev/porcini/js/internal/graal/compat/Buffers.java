package dev.porcini.js.internal.graal.compat;

import static java.lang.invoke.MethodType.methodType;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSArrayBuffer;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import com.oracle.truffle.js.runtime.builtins.JSSharedArrayBuffer;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Later releases have immutable buffers, and a {@code long} for a buffer's maximum length. */
public final class Buffers {
    /** Null in a release that Porcini's own classes link to directly, which spares its start the handles. */
    private static final @Nullable MethodHandle LONG_MAXIMUM =
            Handles.ofVirtual(JSArrayBufferObject.class, "getMaxByteLength", methodType(long.class));

    private static final @Nullable MethodHandle IS_IMMUTABLE =
            Handles.ofVirtual(JSArrayBufferObject.class, "isImmutable", methodType(boolean.class));

    private Buffers() {}

    /** {@link JSArrayBuffer#FIXED_LENGTH} for a buffer that cannot be resized. */
    @TruffleBoundary
    public static int maxByteLength(JSArrayBufferObject buffer) {
        if (buffer.isFixedLength()) {
            return JSArrayBuffer.FIXED_LENGTH;
        }
        try {
            return LONG_MAXIMUM == null
                    ? buffer.getMaxByteLength()
                    : Math.clamp((long) LONG_MAXIMUM.invokeExact(buffer), 0, Integer.MAX_VALUE);
        } catch (Throwable e) {
            throw Handles.unchecked(e);
        }
    }

    public static boolean isImmutable(JSArrayBufferObject buffer) {
        try {
            return IS_IMMUTABLE != null && (boolean) IS_IMMUTABLE.invokeExact(buffer);
        } catch (Throwable e) {
            throw Handles.unchecked(e);
        }
    }

    public static JSArrayBufferObject onHeap(JSRealm js, byte[] bytes, int length, int maximum) {
        return LONG_MAXIMUM == null
                ? JSArrayBuffer.createArrayBuffer(js.getContext(), js, bytes, length, maximum)
                : create(Later.ON_HEAP, js, bytes, length, maximum);
    }

    public static JSArrayBufferObject direct(JSRealm js, ByteBuffer bytes, int length, int maximum) {
        return LONG_MAXIMUM == null
                ? JSArrayBuffer.createDirectArrayBuffer(js.getContext(), js, bytes, length, maximum)
                : create(Later.DIRECT, js, bytes, length, maximum);
    }

    public static JSArrayBufferObject shared(JSRealm js, ByteBuffer bytes, AtomicInteger length, int maximum) {
        return LONG_MAXIMUM == null
                ? JSSharedArrayBuffer.createSharedArrayBuffer(js.getContext(), js, bytes, length, maximum)
                : create(Later.SHARED, js, bytes, length, maximum);
    }

    @TruffleBoundary
    private static JSArrayBufferObject create(
            MethodHandle factory, JSRealm js, Object bytes, Object length, long maximum) {
        try {
            return (JSArrayBufferObject) factory.invoke(js.getContext(), js, bytes, length, maximum);
        } catch (Throwable e) {
            throw Handles.unchecked(e);
        }
    }

    private static final class Later {
        static final MethodHandle ON_HEAP = factory(JSArrayBuffer.class, "createArrayBuffer", byte[].class, int.class);
        static final MethodHandle DIRECT =
                factory(JSArrayBuffer.class, "createDirectArrayBuffer", ByteBuffer.class, int.class);
        static final MethodHandle SHARED =
                factory(JSSharedArrayBuffer.class, "createSharedArrayBuffer", ByteBuffer.class, AtomicInteger.class);

        private static MethodHandle factory(Class<?> owner, String name, Class<?> bytes, Class<?> length) {
            MethodType type =
                    methodType(JSArrayBufferObject.class, JSContext.class, JSRealm.class, bytes, length, long.class);
            return Objects.requireNonNull(Handles.ofStatic(owner, name, type), name);
        }
    }
}
