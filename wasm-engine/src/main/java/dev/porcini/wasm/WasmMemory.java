package dev.porcini.wasm;

import static dev.porcini.wasm.internal.runtime.offheap.LittleEndian.INT;
import static dev.porcini.wasm.internal.runtime.offheap.LittleEndian.LONG;
import static dev.porcini.wasm.internal.runtime.offheap.LittleEndian.SHORT;

import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.offheap.Occupancy;
import dev.porcini.wasm.internal.syntax.types.NumType;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.charset.StandardCharsets;

/**
 * A linear memory. Numbers are little-endian and need no alignment, and strings are UTF-8. An access that is not wholly
 * within the memory's present size throws {@link IndexOutOfBoundsException} and changes nothing.
 *
 * <p>A pointer into a 32-bit memory can be passed as the {@code int} that it arrives as: a negative one counts as unsigned.
 */
public final class WasmMemory {

    private final Memory memory;

    /** All that the memory can grow to. Every access through it keeps the storage mapped. */
    private final MemorySegment reserved;

    private final boolean is32Bit;

    /** Keeps another thread that closes the instance from giving the addresses away during an access. */
    private final Occupancy occupancy;

    private final Lifetime lifetime;

    WasmMemory(Memory memory, Lifetime lifetime) {
        this.lifetime = lifetime;
        occupancy = lifetime.occupancy;
        this.memory = memory;
        reserved = memory.reservedSegment();
        is32Bit = memory.externType().address() == NumType.I32;
    }

    /** Its type, with the present number of pages as the minimum. */
    public WasmType.Memory type() {
        return (WasmType.Memory) Types.publish(memory.externType());
    }

    /** The present size in bytes. */
    public long size() {
        return memory.byteSize();
    }

    /** Adds pages as {@code memory.grow} does: it returns the old number of pages, or -1 with nothing changed. */
    public long grow(long pages) {
        return memory.grow(pages);
    }

    /** Reads 8 bits. */
    public byte readByte(long address) {
        return (byte) read(address, Byte.BYTES);
    }

    /** Writes 8 bits. */
    public void writeByte(long address, byte value) {
        write(address, Byte.BYTES, value);
    }

    /** Reads 16 bits. */
    public short readShort(long address) {
        return (short) read(address, Short.BYTES);
    }

    /** Writes 16 bits. */
    public void writeShort(long address, short value) {
        write(address, Short.BYTES, value);
    }

    /** Reads an {@code i32}. */
    public int readInt(long address) {
        return (int) read(address, Integer.BYTES);
    }

    /** Writes an {@code i32}. */
    public void writeInt(long address, int value) {
        write(address, Integer.BYTES, value);
    }

    /** Reads an {@code i64}. */
    public long readLong(long address) {
        return read(address, Long.BYTES);
    }

    /** Writes an {@code i64}. */
    public void writeLong(long address, long value) {
        write(address, Long.BYTES, value);
    }

    /** Reads an {@code f32}. */
    public float readFloat(long address) {
        return Float.intBitsToFloat(readInt(address));
    }

    /** Writes an {@code f32}. */
    public void writeFloat(long address, float value) {
        writeInt(address, Float.floatToRawIntBits(value));
    }

    /** Reads an {@code f64}. */
    public double readDouble(long address) {
        return Double.longBitsToDouble(readLong(address));
    }

    /** Writes an {@code f64}. */
    public void writeDouble(long address, double value) {
        writeLong(address, Double.doubleToRawLongBits(value));
    }

    /** Copies bytes out. */
    public byte[] readBytes(long address, int length) {
        Occupancy.Visitor visitor = occupancy.enter();
        try {
            return reserved.asSlice(check(address, length), length).toArray(ValueLayout.JAVA_BYTE);
        } finally {
            visitor.leave();
        }
    }

    /** Copies bytes out, into a part of the caller's array. */
    public void readBytes(long address, byte[] into, int offset, int length) {
        Occupancy.Visitor visitor = occupancy.enter();
        try {
            MemorySegment.copy(reserved, ValueLayout.JAVA_BYTE, check(address, length), into, offset, length);
        } finally {
            visitor.leave();
        }
    }

    /** Copies bytes in. */
    public void writeBytes(long address, byte[] bytes) {
        writeBytes(address, bytes, 0, bytes.length);
    }

    /** Copies a part of an array in. */
    public void writeBytes(long address, byte[] bytes, int offset, int length) {
        Occupancy.Visitor visitor = occupancy.enter();
        try {
            MemorySegment.copy(bytes, offset, reserved, ValueLayout.JAVA_BYTE, check(address, length), length);
        } finally {
            visitor.leave();
        }
    }

    /** Reads a string of {@code length} bytes. A malformed sequence becomes U+FFFD. */
    public String readString(long address, int length) {
        return new String(readBytes(address, length), StandardCharsets.UTF_8);
    }

    /** Reads a string that ends before the next zero byte, as C's do. */
    public String readString(long address) {
        Occupancy.Visitor visitor = occupancy.enter();
        try {
            return readToZero(check(address, 1));
        } finally {
            visitor.leave();
        }
    }

    private String readToZero(long start) {
        long end = Math.min(size(), start + Integer.MAX_VALUE);
        for (long position = start; position < end; position++) {
            if (reserved.get(ValueLayout.JAVA_BYTE, position) == 0) {
                return readString(start, (int) (position - start));
            }
        }
        throw new IndexOutOfBoundsException("the string at " + start + " has no zero byte to end it");
    }

    /** Writes a string, with no zero byte after it, and returns its length in bytes. */
    public int writeString(long address, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        writeBytes(address, bytes);
        return bytes.length;
    }

    /** Writes a string and a zero byte after it, as C expects, and returns the number of bytes with that one. */
    public int writeCString(long address, String text) {
        if (text.indexOf(0) >= 0) {
            throw new IllegalArgumentException("a C string cannot contain the character U+0000");
        }
        return writeString(address, text + '\0');
    }

    /**
     * A range of the memory itself, with no copy, which checks each access against its own bounds. It stays valid when the
     * memory grows. It keeps its addresses for as long as it or a buffer made from it can be reached, so it never shows
     * another instance's bytes. Once the instance is closed, what it holds is unspecified.
     *
     * @throws IllegalStateException if the instance is closed
     */
    public MemorySegment view(long address, long length) {
        lifetime.lend();
        return reserved.asSlice(check(address, length), length);
    }

    Memory lend() {
        lifetime.lend();
        return memory;
    }

    /** The width is a constant at each call, so the JIT folds the choice away. */
    private long read(long address, int width) {
        Occupancy.Visitor visitor = occupancy.enter();
        try {
            long start = check(address, width);
            return switch (width) {
                case Byte.BYTES -> reserved.get(ValueLayout.JAVA_BYTE, start);
                case Short.BYTES -> reserved.get(SHORT, start);
                case Integer.BYTES -> reserved.get(INT, start);
                default -> reserved.get(LONG, start);
            };
        } finally {
            visitor.leave();
        }
    }

    private void write(long address, int width, long value) {
        Occupancy.Visitor visitor = occupancy.enter();
        try {
            long start = check(address, width);
            switch (width) {
                case Byte.BYTES -> reserved.set(ValueLayout.JAVA_BYTE, start, (byte) value);
                case Short.BYTES -> reserved.set(SHORT, start, (short) value);
                case Integer.BYTES -> reserved.set(INT, start, (int) value);
                default -> reserved.set(LONG, start, value);
            }
        } finally {
            visitor.leave();
        }
    }

    private long check(long address, long length) {
        long start = is32Bit && address == (int) address ? Integer.toUnsignedLong((int) address) : address;
        if (start < 0 || length < 0 || start > size() - length) {
            throw new IndexOutOfBoundsException(
                    "out of bounds memory access: " + length + " bytes at " + start + ", in a memory of " + size());
        }
        return start;
    }
}
