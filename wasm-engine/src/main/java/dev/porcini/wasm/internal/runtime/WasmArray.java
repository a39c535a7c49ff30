package dev.porcini.wasm.internal.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import dev.porcini.wasm.internal.runtime.stopping.Meter;
import dev.porcini.wasm.internal.runtime.trap.RangeChecks;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.V128;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.PackedType;
import dev.porcini.wasm.internal.syntax.types.StorageType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An array. {@link #data} is a Java array of the element's own width: {@code byte[]}, {@code short[]}, {@code int[]},
 * {@code long[]}, {@code float[]}, {@code double[]} or {@code Object[]}. A vector takes two {@code long}s, low first.
 */
public final class WasmArray extends WasmObject {
    public final DefinedType type;
    public final int length;
    public final Object data;

    public WasmArray(DefinedType type, int length, Object data) {
        this.type = type;
        this.length = length;
        this.data = data;
    }

    /** Makes an array of zeros or nulls. */
    @TruffleBoundary
    public static WasmArray create(DefinedType type, int length, Instance instance) {
        StorageType storage = type.asArray().element().storage();
        checkLength(length, elementBytes(storage), instance);
        Object data;
        if (storage instanceof NumType number) {
            data = switch (number) {
                case I32 -> new int[length];
                case I64 -> new long[length];
                case F32 -> new float[length];
                case F64 -> new double[length];
                case V128 -> new long[2 * length];
            };
        } else if (storage instanceof PackedType) {
            data = storage == PackedType.I8 ? new byte[length] : new short[length];
        } else {
            data = new Object[length];
        }
        return new WasmArray(type, length, data);
    }

    /** The size of an element in a data segment, and against the limit on arrays. */
    public static int elementBytes(StorageType storage) {
        if (storage instanceof PackedType) {
            return storage == PackedType.I8 ? 1 : 2;
        }
        if (storage == NumType.V128) {
            return 16;
        }
        return storage == NumType.I64 || storage == NumType.F64 ? 8 : 4;
    }

    /** Traps unless an array of this unsigned length is within the limit and the budget, and charges it. */
    public static void checkLength(int length, int elementBytes, Instance instance) {
        long bytes = Integer.toUnsignedLong(length) * elementBytes;
        if (bytes > instance.maxArrayBytes) {
            throw tooLarge(bytes, instance.limits());
        }
        Meter meter = instance.allocationMeter;
        if (meter != null) {
            // An array is two objects.
            meter.allocate(bytes + 2 * Meter.OBJECT_BYTES);
        }
    }

    @TruffleBoundary
    private static Trap tooLarge(long bytes, Limits limits) {
        return Trap.of(TrapKind.ALLOCATION_TOO_LARGE, ": " + limits.exceeded(ImplementationLimit.ARRAY_BYTES, bytes));
    }

    @TruffleBoundary
    public static WasmArray fromData(int offset, int length, DefinedType type, Instance instance, int segment) {
        instance.dataPosition(segment, offset, Integer.toUnsignedLong(length) * elementBytes(storageOf(type)));
        WasmArray array = create(type, length, instance);
        array.initData(0, offset, length, instance, segment);
        return array;
    }

    @TruffleBoundary
    public static WasmArray fromElements(int offset, int length, DefinedType type, Instance instance, int segment) {
        instance.elements(segment, offset, length);
        WasmArray array = create(type, length, instance);
        array.initElements(0, offset, length, instance, segment);
        return array;
    }

    /** Stores a boxed value in a range. */
    public void fill(int start, @Nullable Object value, int count) {
        check(start, count);
        int end = start + count;
        if (data instanceof Object[] references) {
            Arrays.fill(references, start, end, value);
        } else {
            fillNumbers(start, end, Objects.requireNonNull(value));
        }
    }

    private void fillNumbers(int start, int end, Object value) {
        if (data instanceof int[] ints) {
            Arrays.fill(ints, start, end, (Integer) value);
        } else if (data instanceof byte[] bytes) {
            Arrays.fill(bytes, start, end, ((Integer) value).byteValue());
        } else if (data instanceof short[] shorts) {
            Arrays.fill(shorts, start, end, ((Integer) value).shortValue());
        } else if (data instanceof float[] floats) {
            Arrays.fill(floats, start, end, (Float) value);
        } else if (data instanceof double[] doubles) {
            Arrays.fill(doubles, start, end, (Double) value);
        } else if (value instanceof V128 vector) {
            for (int i = start; i < end; i++) {
                ((long[]) data)[2 * i] = vector.low();
                ((long[]) data)[2 * i + 1] = vector.high();
            }
        } else {
            Arrays.fill((long[]) data, start, end, (Long) value);
        }
    }

    /** Copies elements that take {@code slots} entries of {@link #data} each. */
    public void copy(int start, WasmArray source, int sourceStart, int count, int slots) {
        check(start, count);
        source.check(sourceStart, count);
        System.arraycopy(source.data, sourceStart * slots, data, start * slots, count * slots);
    }

    @TruffleBoundary
    @SuppressWarnings("IfChainToSwitch") // A switch on types is slow to link, and this runs at start-up.
    public void initData(int start, int offset, int count, Instance instance, int segment) {
        check(start, count);
        long bytes = (long) count * elementBytes(storageOf(type));
        int position = instance.dataPosition(segment, offset, bytes);
        ByteBuffer source = ByteBuffer.wrap(instance.module().bytes(), position, (int) bytes)
                .order(ByteOrder.LITTLE_ENDIAN);
        if (data instanceof byte[] target) {
            source.get(target, start, count);
        } else if (data instanceof short[] target) {
            source.asShortBuffer().get(target, start, count);
        } else if (data instanceof int[] target) {
            source.asIntBuffer().get(target, start, count);
        } else if (data instanceof float[] target) {
            source.asFloatBuffer().get(target, start, count);
        } else if (data instanceof double[] target) {
            source.asDoubleBuffer().get(target, start, count);
        } else {
            int slots = elementBytes(storageOf(type)) / Long.BYTES;
            source.asLongBuffer().get((long[]) data, start * slots, count * slots);
        }
    }

    @TruffleBoundary
    public void initElements(int start, int offset, int count, Instance instance, int segment) {
        check(start, count);
        System.arraycopy(instance.elements(segment, offset, count), offset, data, start, count);
    }

    private static StorageType storageOf(DefinedType type) {
        return type.asArray().element().storage();
    }

    private void check(int start, int count) {
        RangeChecks.require(start, count, length, TrapKind.ARRAY_OUT_OF_BOUNDS);
    }
}
