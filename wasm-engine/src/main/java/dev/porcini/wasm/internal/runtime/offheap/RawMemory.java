package dev.porcini.wasm.internal.runtime.offheap;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.lang.reflect.Field;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import sun.misc.Unsafe;

/**
 * Unchecked access to machine addresses: through {@code Unsafe}, or through {@link ForeignMemory} where the JVM denies
 * that. Callers check the bounds.
 */
@SuppressWarnings({"removal", "SunApi"}) // Unsafe is measurably faster, and has a fallback.
public final class RawMemory {
    /** Null where it is denied. Generated code calls it directly, which leaves the JIT nothing to inline. */
    public static final @Nullable Unsafe UNSAFE = findUnsafe();

    private RawMemory() {}

    public static boolean hasUnsafe() {
        return UNSAFE != null;
    }

    private static @Nullable Unsafe findUnsafe() {
        if (ByteOrder.nativeOrder() != ByteOrder.LITTLE_ENDIAN) {
            return null;
        }
        try {
            Field field = Unsafe.class.getDeclaredField("theUnsafe");
            field.setAccessible(true);
            Unsafe unsafe = (Unsafe) field.get(null);
            // Only a real access shows whether it is denied.
            return unsafe.getByte(new byte[1], (long) Unsafe.ARRAY_BYTE_BASE_OFFSET) == 0 ? unsafe : null;
        } catch (ReflectiveOperationException | RuntimeException | NoClassDefFoundError denied) {
            return null;
        }
    }

    public static void copy(long from, long to, long length) {
        Unsafe unsafe = UNSAFE;
        if (unsafe == null) {
            ForeignMemory.copy(from, to, length);
        } else if (length > 4 * Long.BYTES) {
            copyAny(unsafe, from, to, length);
        } else if (length >= Long.BYTES) {
            copyWords(unsafe, from, to, length);
        } else {
            copyBytes(unsafe, from, to, length);
        }
    }

    /** Short copies are most of them, and a few overlapping moves beat a call. All are loaded before any is stored. */
    private static void copyWords(Unsafe unsafe, long from, long to, long length) {
        long last = length - Long.BYTES;
        long second = Math.min(Long.BYTES, last);
        long firstWord = unsafe.getLong(from);
        long secondWord = unsafe.getLong(from + second);
        long thirdWord = unsafe.getLong(from + last - second);
        long lastWord = unsafe.getLong(from + last);
        unsafe.putLong(to, firstWord);
        unsafe.putLong(to + second, secondWord);
        unsafe.putLong(to + last - second, thirdWord);
        unsafe.putLong(to + last, lastWord);
    }

    private static void copyBytes(Unsafe unsafe, long from, long to, long length) {
        if (length >= Integer.BYTES) {
            int first = unsafe.getInt(from);
            int last = unsafe.getInt(from + length - Integer.BYTES);
            unsafe.putInt(to, first);
            unsafe.putInt(to + length - Integer.BYTES, last);
        } else if (length > 0) {
            byte first = unsafe.getByte(from);
            byte middle = unsafe.getByte(from + length / 2);
            byte last = unsafe.getByte(from + length - 1);
            unsafe.putByte(to, first);
            unsafe.putByte(to + length / 2, middle);
            unsafe.putByte(to + length - 1, last);
        }
    }

    @TruffleBoundary(allowInlining = true)
    private static void copyAny(Unsafe unsafe, long from, long to, long length) {
        unsafe.copyMemory(from, to, length);
    }

    public static void copyIn(byte[] source, int position, long to, int length) {
        if (UNSAFE == null) {
            ForeignMemory.copyIn(source, position, to, length);
        } else {
            UNSAFE.copyMemory(source, (long) Unsafe.ARRAY_BYTE_BASE_OFFSET + position, null, to, length);
        }
    }

    @TruffleBoundary(allowInlining = true)
    public static void fill(long start, long length, byte value) {
        if (UNSAFE == null) {
            ForeignMemory.fill(start, length, value);
        } else {
            UNSAFE.setMemory(start, length, value);
        }
    }

    public static int getIntVolatile(long address) {
        return UNSAFE == null ? ForeignMemory.getIntVolatile(address) : UNSAFE.getIntVolatile(null, address);
    }

    public static long getLongVolatile(long address) {
        return UNSAFE == null ? ForeignMemory.getLongVolatile(address) : UNSAFE.getLongVolatile(null, address);
    }

    public static boolean compareAndSetInt(long address, int expected, int value) {
        return UNSAFE == null
                ? ForeignMemory.compareAndSetInt(address, expected, value)
                : UNSAFE.compareAndSwapInt(null, address, expected, value);
    }

    public static boolean compareAndSetLong(long address, long expected, long value) {
        return UNSAFE == null
                ? ForeignMemory.compareAndSetLong(address, expected, value)
                : UNSAFE.compareAndSwapLong(null, address, expected, value);
    }
}
