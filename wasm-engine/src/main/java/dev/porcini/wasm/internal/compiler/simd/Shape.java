package dev.porcini.wasm.internal.compiler.simd;

import dev.porcini.wasm.internal.compiler.simd.Payloads.Box;
import dev.porcini.wasm.internal.compiler.simd.Payloads.Mask;
import java.util.Objects;
import jdk.internal.misc.Unsafe;
import jdk.internal.vm.vector.VectorSupport.FromBitsCoercedOperation;
import jdk.internal.vm.vector.VectorSupport.VectorConvertOp;
import jdk.internal.vm.vector.VectorSupport.VectorSpecies;
import org.jspecify.annotations.Nullable;

/** A division of 128 bits into lanes. It is also the fallback of the intrinsics that make a vector of this shape. */
public enum Shape
        implements FromBitsCoercedOperation<Box, VectorSpecies<?>>, VectorConvertOp<Box, Box, VectorSpecies<?>> {
    BYTES(8, Payloads.Bytes.class, Payloads.Mask16.class, Byte.class, byte[].class),
    SHORTS(16, Payloads.Shorts.class, Payloads.Mask8.class, Short.class, short[].class),
    INTS(32, Payloads.Ints.class, Payloads.Mask4.class, Integer.class, int[].class),
    LONGS(64, Payloads.Longs.class, null, Long.class, long[].class),
    FLOATS(32, Payloads.Floats.class, Payloads.Mask4.class, Float.class, float[].class),
    DOUBLES(64, Payloads.Doubles.class, null, Double.class, double[].class);

    static final Unsafe UNSAFE = Unsafe.getUnsafe();

    /** The width of a lane. */
    final int bits;

    final Class<? extends Box> box;
    private final @Nullable Class<? extends Mask> mask;
    final Class<?> wrapper;

    /** The offset of the first lane in a payload. */
    final long start;

    Shape(
            int bits,
            Class<? extends Box> box,
            @Nullable Class<? extends Mask> mask,
            Class<?> wrapper,
            Class<?> payload) {
        this.bits = bits;
        this.box = box;
        this.mask = mask;
        this.wrapper = wrapper;
        start = Unsafe.getUnsafe().arrayBaseOffset(payload);
    }

    int lanes() {
        return 128 / bits;
    }

    boolean isFloat() {
        return this == FLOATS || this == DOUBLES;
    }

    /** The integer shape with lanes of some width. */
    static Shape integers(int bits) {
        return values()[Integer.numberOfTrailingZeros(bits / Byte.SIZE)];
    }

    /** The bits of one lane, at the low end. */
    long laneMask() {
        return -1L >>> -bits;
    }

    /** The lane of a half that starts at a bit, with its sign extended. */
    long lane(long half, int bit) {
        return half << (-bits - bit) >> -bits;
    }

    long half(Object payload, int index) {
        return UNSAFE.getLongUnaligned(payload, start + (long) Long.BYTES * index);
    }

    Box of(long low, long high) {
        return switch (this) {
            case BYTES -> new Payloads.Bytes(fill(new byte[16], low, high));
            case SHORTS -> new Payloads.Shorts(fill(new short[8], low, high));
            case INTS -> new Payloads.Ints(fill(new int[4], low, high));
            case LONGS -> new Payloads.Longs(new long[] {low, high});
            case FLOATS -> new Payloads.Floats(fill(new float[4], low, high));
            case DOUBLES -> new Payloads.Doubles(fill(new double[2], low, high));
        };
    }

    /** There is none for two lanes. */
    Class<? extends Mask> mask() {
        return Objects.requireNonNull(mask);
    }

    Mask maskOf(boolean[] lanes) {
        return switch (this) {
            case BYTES -> new Payloads.Mask16(lanes);
            case SHORTS -> new Payloads.Mask8(lanes);
            default -> new Payloads.Mask4(lanes);
        };
    }

    private Object fill(Object payload, long low, long high) {
        UNSAFE.putLongUnaligned(payload, start, low);
        UNSAFE.putLongUnaligned(payload, start + Long.BYTES, high);
        return payload;
    }

    /** Repeats a value in every lane. */
    @Override
    public Box fromBits(long value, VectorSpecies<?> unused) {
        long half = value & laneMask();
        for (int filled = bits; filled < Long.SIZE; filled *= 2) {
            half |= half << filled;
        }
        return of(half, half);
    }

    /** Gives the same bits this shape. */
    @Override
    public Box apply(Box vector, VectorSpecies<?> unused) {
        return of(vector.half(0), vector.half(1));
    }
}
