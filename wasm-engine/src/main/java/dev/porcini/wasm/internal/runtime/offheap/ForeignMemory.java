package dev.porcini.wasm.internal.runtime.offheap;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Unchecked access to machine addresses through the foreign memory API, for a JVM that denies {@code Unsafe}. */
public final class ForeignMemory {
    /** Generated code calls the handles with this segment itself, since HotSpot would not inline so many helpers. */
    public static final MemorySegment ALL = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

    public static final VarHandle BYTE = ValueLayout.JAVA_BYTE.varHandle();
    public static final VarHandle SHORT = LittleEndian.SHORT.varHandle();
    public static final VarHandle CHAR =
            ValueLayout.JAVA_CHAR_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN).varHandle();
    public static final VarHandle INT = LittleEndian.INT.varHandle();
    public static final VarHandle LONG = LittleEndian.LONG.varHandle();
    public static final VarHandle FLOAT = LittleEndian.FLOAT.varHandle();
    public static final VarHandle DOUBLE = LittleEndian.DOUBLE.varHandle();

    private static final VarHandle ATOMIC_INT =
            ValueLayout.JAVA_INT.withOrder(ByteOrder.LITTLE_ENDIAN).varHandle();
    private static final VarHandle ATOMIC_LONG =
            ValueLayout.JAVA_LONG.withOrder(ByteOrder.LITTLE_ENDIAN).varHandle();

    private ForeignMemory() {}

    @TruffleBoundary(allowInlining = true)
    static int getIntVolatile(long address) {
        return (int) ATOMIC_INT.getVolatile(ALL, address);
    }

    @TruffleBoundary(allowInlining = true)
    static boolean compareAndSetInt(long address, int expected, int value) {
        return ATOMIC_INT.compareAndSet(ALL, address, expected, value);
    }

    @TruffleBoundary(allowInlining = true)
    static long getLongVolatile(long address) {
        return (long) ATOMIC_LONG.getVolatile(ALL, address);
    }

    @TruffleBoundary(allowInlining = true)
    static boolean compareAndSetLong(long address, long expected, long value) {
        return ATOMIC_LONG.compareAndSet(ALL, address, expected, value);
    }

    @TruffleBoundary(allowInlining = true)
    static void copy(long from, long to, long length) {
        MemorySegment.copy(ALL, from, ALL, to, length);
    }

    static void copyIn(byte[] source, int position, long to, int length) {
        MemorySegment.copy(source, position, ALL, ValueLayout.JAVA_BYTE, to, length);
    }

    static void fill(long start, long length, byte value) {
        ALL.asSlice(start, length).fill(value);
    }
}
