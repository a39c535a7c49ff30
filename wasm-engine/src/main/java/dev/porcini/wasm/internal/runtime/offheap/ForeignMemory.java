package dev.porcini.wasm.internal.runtime.offheap;

import static dev.porcini.wasm.internal.runtime.offheap.LittleEndian.DOUBLE;
import static dev.porcini.wasm.internal.runtime.offheap.LittleEndian.FLOAT;
import static dev.porcini.wasm.internal.runtime.offheap.LittleEndian.INT;
import static dev.porcini.wasm.internal.runtime.offheap.LittleEndian.LONG;
import static dev.porcini.wasm.internal.runtime.offheap.LittleEndian.SHORT;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Unchecked access to machine addresses through the foreign memory API, for a JVM that denies {@code Unsafe}. */
public final class ForeignMemory {
    private static final MemorySegment ALL = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);
    private static final VarHandle ATOMIC_INT =
            ValueLayout.JAVA_INT.withOrder(ByteOrder.LITTLE_ENDIAN).varHandle();
    private static final VarHandle ATOMIC_LONG =
            ValueLayout.JAVA_LONG.withOrder(ByteOrder.LITTLE_ENDIAN).varHandle();

    private ForeignMemory() {}

    @TruffleBoundary(allowInlining = true)
    public static byte getByte(long address) {
        return ALL.get(ValueLayout.JAVA_BYTE, address);
    }

    @TruffleBoundary(allowInlining = true)
    public static void putByte(long address, byte value) {
        ALL.set(ValueLayout.JAVA_BYTE, address, value);
    }

    @TruffleBoundary(allowInlining = true)
    public static short getShort(long address) {
        return ALL.get(SHORT, address);
    }

    @TruffleBoundary(allowInlining = true)
    public static void putShort(long address, short value) {
        ALL.set(SHORT, address, value);
    }

    public static char getChar(long address) {
        return (char) getShort(address);
    }

    @TruffleBoundary(allowInlining = true)
    public static int getInt(long address) {
        return ALL.get(INT, address);
    }

    @TruffleBoundary(allowInlining = true)
    public static void putInt(long address, int value) {
        ALL.set(INT, address, value);
    }

    @TruffleBoundary(allowInlining = true)
    public static long getLong(long address) {
        return ALL.get(LONG, address);
    }

    @TruffleBoundary(allowInlining = true)
    public static void putLong(long address, long value) {
        ALL.set(LONG, address, value);
    }

    @TruffleBoundary(allowInlining = true)
    public static float getFloat(long address) {
        return ALL.get(FLOAT, address);
    }

    @TruffleBoundary(allowInlining = true)
    public static void putFloat(long address, float value) {
        ALL.set(FLOAT, address, value);
    }

    @TruffleBoundary(allowInlining = true)
    public static double getDouble(long address) {
        return ALL.get(DOUBLE, address);
    }

    @TruffleBoundary(allowInlining = true)
    public static void putDouble(long address, double value) {
        ALL.set(DOUBLE, address, value);
    }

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
