package dev.porcini.wasm;

import static dev.porcini.wasm.internal.runtime.offheap.LittleEndian.DOUBLE;
import static dev.porcini.wasm.internal.runtime.offheap.LittleEndian.FLOAT;
import static dev.porcini.wasm.internal.runtime.offheap.LittleEndian.INT;
import static dev.porcini.wasm.internal.runtime.offheap.LittleEndian.LONG;
import static dev.porcini.wasm.internal.runtime.offheap.LittleEndian.SHORT;

import dev.porcini.wasm.internal.runtime.Memory;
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

    WasmMemory(Memory memory) {
        this.memory = memory;
        reserved = memory.reservedSegment();
        is32Bit = memory.externType().address() == NumType.I32;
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
        return reserved.get(ValueLayout.JAVA_BYTE, check(address, Byte.BYTES));
    }

    /** Writes 8 bits. */
    public void writeByte(long address, byte value) {
        reserved.set(ValueLayout.JAVA_BYTE, check(address, Byte.BYTES), value);
    }

    /** Reads 16 bits. */
    public short readShort(long address) {
        return reserved.get(SHORT, check(address, Short.BYTES));
    }

    /** Writes 16 bits. */
    public void writeShort(long address, short value) {
        reserved.set(SHORT, check(address, Short.BYTES), value);
    }

    /** Reads an {@code i32}. */
    public int readInt(long address) {
        return reserved.get(INT, check(address, Integer.BYTES));
    }

    /** Writes an {@code i32}. */
    public void writeInt(long address, int value) {
        reserved.set(INT, check(address, Integer.BYTES), value);
    }

    /** Reads an {@code i64}. */
    public long readLong(long address) {
        return reserved.get(LONG, check(address, Long.BYTES));
    }

    /** Writes an {@code i64}. */
    public void writeLong(long address, long value) {
        reserved.set(LONG, check(address, Long.BYTES), value);
    }

    /** Reads an {@code f32}. */
    public float readFloat(long address) {
        return reserved.get(FLOAT, check(address, Float.BYTES));
    }

    /** Writes an {@code f32}. */
    public void writeFloat(long address, float value) {
        reserved.set(FLOAT, check(address, Float.BYTES), value);
    }

    /** Reads an {@code f64}. */
    public double readDouble(long address) {
        return reserved.get(DOUBLE, check(address, Double.BYTES));
    }

    /** Writes an {@code f64}. */
    public void writeDouble(long address, double value) {
        reserved.set(DOUBLE, check(address, Double.BYTES), value);
    }

    /** Copies bytes out. */
    public byte[] readBytes(long address, int length) {
        return reserved.asSlice(check(address, length), length).toArray(ValueLayout.JAVA_BYTE);
    }

    /** Copies bytes in. */
    public void writeBytes(long address, byte[] bytes) {
        MemorySegment.copy(bytes, 0, reserved, ValueLayout.JAVA_BYTE, check(address, bytes.length), bytes.length);
    }

    /** Reads a string of {@code length} bytes. A malformed sequence becomes U+FFFD. */
    public String readString(long address, int length) {
        return new String(readBytes(address, length), StandardCharsets.UTF_8);
    }

    /** Reads a string that ends before the next zero byte, as C's do. */
    public String readString(long address) {
        long start = check(address, 1);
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

    private long check(long address, int length) {
        long start = is32Bit && address == (int) address ? Integer.toUnsignedLong((int) address) : address;
        if (start < 0 || length < 0 || start > size() - length) {
            throw new IndexOutOfBoundsException(
                    "out of bounds memory access: " + length + " bytes at " + start + ", in a memory of " + size());
        }
        return start;
    }
}
