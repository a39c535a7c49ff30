package dev.porcini.js.internal.graal.wasm.memory;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.nodes.JSGuards;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.array.TypedArrayFactory;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferView;
import com.oracle.truffle.js.runtime.builtins.JSTypedArrayObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.porcini.js.internal.graal.compat.Buffers;
import org.jspecify.annotations.Nullable;

/**
 * Glue code moves its data into, out of and within a memory with the methods of typed arrays. GraalJS goes element by
 * element in {@code slice}, {@code copyWithin} and {@code fill}, and in a {@code set} between signed and unsigned. These
 * give the same results in bulk.
 */
public final class BulkCopies {
    private BulkCopies() {}

    public static void install(JSRealm js) {
        new FastSet().replace(js.getTypedArrayPrototype(), "set");
        new FastSlice().replace(js.getTypedArrayPrototype(), "slice");
        new FastCopyWithin().replace(js.getTypedArrayPrototype(), "copyWithin");
        new FastFill().replace(js.getTypedArrayPrototype(), "fill");
    }

    /** False for a detached buffer, a view out of bounds and an embedder's buffer, which are left to GraalJS. */
    private static boolean isAccessible(JSTypedArrayObject array) {
        return !(array.getArrayBuffer() instanceof JSArrayBufferObject.Interop)
                && !JSArrayBufferView.isOutOfBounds(array, JSObject.getJSContext(array));
    }

    private static boolean isWritable(JSTypedArrayObject array) {
        return isAccessible(array) && !Buffers.isImmutable(array.getArrayBuffer());
    }

    /** Whether storing the one's elements in the other leaves their bytes as they are. */
    private static boolean keepsBytes(JSTypedArrayObject source, JSTypedArrayObject target) {
        TypedArrayFactory from = source.getArrayType().getFactory();
        TypedArrayFactory to = target.getArrayType().getFactory();
        if (to == TypedArrayFactory.Uint8ClampedArray) {
            return from == to || from == TypedArrayFactory.Uint8Array;
        }
        return from == to || (isInteger(from) && isInteger(to) && from.getBytesPerElement() == to.getBytesPerElement());
    }

    private static boolean isInteger(TypedArrayFactory type) {
        return type != TypedArrayFactory.Float16Array
                && type != TypedArrayFactory.Float32Array
                && type != TypedArrayFactory.Float64Array;
    }

    private static void copyElements(
            JSTypedArrayObject source, int from, JSTypedArrayObject target, int to, int count) {
        int size = source.getArrayType().bytesPerElement();
        MethodOverride.copy(
                source.getArrayBuffer(),
                source.getByteOffset() + from * size,
                target.getArrayBuffer(),
                target.getByteOffset() + to * size,
                count * size);
    }

    /** Whether converting an argument to an index runs no JavaScript. */
    private static boolean isPlainIndex(Object argument) {
        return JSRuntime.isNumber(argument) || JSGuards.isUndefined(argument);
    }

    private static boolean isPlainRange(JSTypedArrayObject array, Object start, Object end) {
        return isPlainIndex(start) && isPlainIndex(end) && isAccessible(array);
    }

    private static final class FastSet extends MethodOverride {
        @Override
        @Nullable
        Object tryCall(Object self, Object first, Object second, Object third) {
            return self instanceof JSTypedArrayObject target && first instanceof JSTypedArrayObject source
                    ? trySet(target, source, second)
                    : null;
        }

        @TruffleBoundary
        private static @Nullable Object trySet(JSTypedArrayObject target, JSTypedArrayObject source, Object offset) {
            if (!isPlainIndex(offset) || !isWritable(target) || !isAccessible(source) || !keepsBytes(source, target)) {
                return null;
            }
            long start = JSRuntime.toInteger(offset);
            if (start < 0 || start > target.getLength() - source.getLength()) {
                return null;
            }
            copyElements(source, 0, target, (int) start, source.getLength());
            return Undefined.instance;
        }
    }

    private static final class FastCopyWithin extends MethodOverride {
        @Override
        @TruffleBoundary
        @Nullable
        Object tryCall(Object self, Object target, Object start, Object end) {
            if (!(self instanceof JSTypedArrayObject array
                    && isPlainIndex(target)
                    && isWritable(array)
                    && isPlainRange(array, start, end))) {
                return null;
            }
            int length = array.getLength();
            int to = position(target, length, 0);
            int from = position(start, length, 0);
            int count = Math.min(position(end, length, length) - from, length - to);
            if (count > 0) {
                copyElements(array, from, array, to, count);
            }
            return array;
        }
    }

    private static final class FastFill extends MethodOverride {
        @Override
        @TruffleBoundary
        @Nullable
        Object tryCall(Object self, Object value, Object start, Object end) {
            if (!(self instanceof JSTypedArrayObject array
                    && JSRuntime.isNumber(value)
                    && isWritable(array)
                    && isPlainRange(array, start, end))) {
                return null;
            }
            int length = array.getLength();
            int first = position(start, length, 0);
            int count = position(end, length, length) - first;
            // Another thread could change the element that the others are copied from.
            if (count <= 0 || array.getArrayBuffer() instanceof JSArrayBufferObject.Shared) {
                return null;
            }
            JSObject.set(array, first, value);
            int done = 1;
            while (done < count) {
                int more = Math.min(done, count - done);
                copyElements(array, first, array, first + done, more);
                done += more;
            }
            return array;
        }
    }

    private static final class FastSlice extends MethodOverride {
        /** Below this, looking up the species without a cache costs more than the copy saves. */
        private static final int MIN_ELEMENTS = 64;

        @Override
        @Nullable
        Object tryCall(Object self, Object first, Object second, Object third) {
            return self instanceof JSTypedArrayObject source ? trySlice(source, first, second) : null;
        }

        @TruffleBoundary
        private @Nullable Object trySlice(JSTypedArrayObject source, Object start, Object end) {
            if (!isPlainRange(source, start, end)) {
                return null;
            }
            int length = source.getLength();
            int first = position(start, length, 0);
            int count = position(end, length, length) - first;
            if (count < MIN_ELEMENTS) {
                return null;
            }
            JSTypedArrayObject result = createLike(source, count);
            // The species constructor may have detached or shrunk the source.
            if (!isAccessible(source)) {
                throw Errors.createTypeErrorOutOfBoundsTypedArray();
            }
            count = Math.min(count, source.getLength() - first);
            if (count > 0
                    && isAccessible(result)
                    && keepsBytes(source, result)
                    && !source.getArrayBuffer().equals(result.getArrayBuffer())) {
                copyElements(source, first, result, 0, count);
            } else {
                for (int i = 0; i < count; i++) {
                    JSObject.set(result, i, JSObject.get(source, first + i));
                }
            }
            return result;
        }

        /** ECMAScript's TypedArraySpeciesCreate. */
        private JSTypedArrayObject createLike(JSTypedArrayObject source, int count) {
            TypedArrayFactory type = source.getArrayType().getFactory();
            Object created = JSRuntime.construct(
                    speciesOf(source, js().getArrayBufferViewConstructor(type)), new Object[] {count});
            if (!(created instanceof JSTypedArrayObject result)
                    || JSArrayBufferView.isOutOfBounds(result, js().getContext())
                    || Buffers.isImmutable(result.getArrayBuffer())
                    || result.getLength() < count
                    || result.getArrayType().getFactory().isBigInt() != type.isBigInt()) {
                throw Errors.createTypeError(
                        "the species constructor must make a typed array that can hold " + count + " such elements");
            }
            return result;
        }
    }
}
