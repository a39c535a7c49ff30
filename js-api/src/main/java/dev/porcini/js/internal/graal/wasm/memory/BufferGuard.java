package dev.porcini.js.internal.graal.wasm.memory;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.object.HiddenKey;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.porcini.js.internal.graal.compat.Buffers;
import org.jspecify.annotations.Nullable;

/**
 * Gives a method of buffers the meaning that it has for a memory's buffer. GraalJS has neither detach keys nor the
 * host's hooks for resizing, and its {@code slice} neither copies from off the heap onto it nor knows a growable
 * buffer's length.
 */
public final class BufferGuard extends MethodOverride {
    private static final HiddenKey OWNER = new HiddenKey("WebAssembly.Memory");

    private enum Purpose {
        DETACH,
        RESIZE,
        SLICE
    }

    private final Purpose purpose;
    private final boolean isForShared;

    private BufferGuard(Purpose purpose, boolean isForShared) {
        this.purpose = purpose;
        this.isForShared = isForShared;
    }

    public static void install(JSRealm js) {
        new BufferGuard(Purpose.SLICE, false).replace(js.getArrayBufferPrototype(), "slice");
        new BufferGuard(Purpose.DETACH, false).replace(js.getArrayBufferPrototype(), "transfer");
        new BufferGuard(Purpose.DETACH, false).replace(js.getArrayBufferPrototype(), "transferToFixedLength");
        new BufferGuard(Purpose.DETACH, false).replace(js.getArrayBufferPrototype(), "transferToImmutable");
        new BufferGuard(Purpose.RESIZE, false).replace(js.getArrayBufferPrototype(), "resize");
        if (js.getContext().isOptionSharedArrayBuffer()) {
            new BufferGuard(Purpose.SLICE, true).replace(js.getSharedArrayBufferPrototype(), "slice");
            new BufferGuard(Purpose.RESIZE, true).replace(js.getSharedArrayBufferPrototype(), "grow");
        }
        NewGlobalGuard.install(js);
    }

    static void setOwner(JSArrayBufferObject buffer, MemoryObject owner) {
        JSObjectUtil.putHiddenProperty(buffer, OWNER, owner);
    }

    public static @Nullable MemoryObject ownerOf(Object value) {
        return value instanceof JSArrayBufferObject.DirectBase buffer
                ? (MemoryObject) JSObjectUtil.getHiddenProperty(buffer, OWNER)
                : null;
    }

    @Override
    @Nullable
    Object tryCall(Object self, Object first, Object second, Object third) {
        return self instanceof JSArrayBufferObject.DirectBase buffer ? tryOffHeap(buffer, first, second) : null;
    }

    @TruffleBoundary
    private @Nullable Object tryOffHeap(JSArrayBufferObject buffer, Object first, Object second) {
        MemoryObject owner = ownerOf(buffer);
        if (owner == null || !isOfMyKind(buffer) || (purpose == Purpose.RESIZE && buffer.isFixedLength())) {
            return null;
        }
        if (purpose == Purpose.SLICE) {
            return slice(buffer, first, second);
        }
        long length = JSRuntime.toInteger(first);
        checkAttached(buffer);
        if (purpose == Purpose.DETACH) {
            throw Errors.createTypeError("the buffer of a WebAssembly.Memory cannot be detached");
        }
        owner.resize(buffer, length);
        return Undefined.instance;
    }

    private Object slice(JSArrayBufferObject buffer, Object start, Object end) {
        checkAttached(buffer);
        int length = buffer.getByteLength();
        int first = position(start, length, 0);
        int count = Math.max(0, position(end, length, length) - first);
        Object intrinsic = isForShared ? js().getSharedArrayBufferConstructor() : js().getArrayBufferConstructor();
        Object created = JSRuntime.construct(speciesOf(buffer, intrinsic), new Object[] {count});
        if (!(created instanceof JSArrayBufferObject result)
                || !isOfMyKind(result)
                || result.equals(buffer)
                || Buffers.isImmutable(result)) {
            throw Errors.createTypeError("the species constructor must make another " + buffer.getClassName());
        }
        checkAttached(result);
        if (result.getByteLength() < count) {
            throw Errors.createTypeError("the species constructor must make a buffer of at least " + count + " bytes");
        }
        // A memory never shrinks, so the bytes are still there unless the buffer is gone.
        checkAttached(buffer);
        copy(buffer, first, result, 0, count);
        return result;
    }

    private boolean isOfMyKind(JSArrayBufferObject buffer) {
        if (isForShared) {
            return buffer instanceof JSArrayBufferObject.Shared;
        }
        return buffer instanceof JSArrayBufferObject.Heap || buffer instanceof JSArrayBufferObject.Direct;
    }

    private static void checkAttached(JSArrayBufferObject buffer) {
        if (buffer.isDetached()) {
            throw Errors.createTypeErrorDetachedBuffer();
        }
    }
}
