package dev.porcini.wasm.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.ExactType;
import dev.porcini.wasm.internal.syntax.types.HeapType;
import dev.porcini.wasm.internal.syntax.types.MemoryType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.SizeRange;
import dev.porcini.wasm.internal.syntax.types.TableType;
import dev.porcini.wasm.internal.syntax.types.TypeIndex;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.Arrays;
import java.util.List;

/** A growing array that writes the binary format's values, and can note which text each part came from. */
final class ByteSink {
    private static final int[] NO_MARKS = {};

    private final boolean keepsMarks;
    private byte[] bytes = new byte[32];
    private int size;

    /** Pairs of an offset here and an offset in the text, in the order written. */
    private int[] marks = NO_MARKS;

    private int marksSize;

    ByteSink() {
        this(false);
    }

    ByteSink(boolean keepsMarks) {
        this.keepsMarks = keepsMarks;
    }

    int size() {
        return size;
    }

    byte[] toArray() {
        return Arrays.copyOf(bytes, size);
    }

    void clear() {
        size = 0;
        marksSize = 0;
    }

    /** Notes that the bytes written next come from an offset in the text. */
    void mark(int textOffset) {
        if (keepsMarks) {
            addMark(size, textOffset);
        }
    }

    private void addMark(int offset, int textOffset) {
        if (marksSize == marks.length) {
            marks = Arrays.copyOf(marks, Math.max(8, 2 * marksSize));
        }
        marks[marksSize++] = offset;
        marks[marksSize++] = textOffset;
    }

    /** The text that the byte at an offset came from. */
    int originOf(int offset) {
        int origin = 0;
        for (int i = 0; i < marksSize && marks[i] <= offset; i += 2) {
            origin = marks[i + 1];
        }
        return origin;
    }

    void u8(int value) {
        if (size == bytes.length) {
            reserve(1);
        }
        bytes[size++] = (byte) value;
    }

    void u32(int value) {
        u64(Integer.toUnsignedLong(value));
    }

    void u64(long value) {
        long rest = value;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            u8((int) rest | 0x80);
        }
        u8((int) rest);
    }

    void signed(long value) {
        long rest = value;
        for (; rest < -0x40 || rest >= 0x40; rest >>= 7) {
            u8((int) rest | 0x80);
        }
        u8((int) rest & 0x7F);
    }

    /** Writes the low bits of a value, least significant byte first. */
    void fixed(long value, int bits) {
        for (int shift = 0; shift < bits; shift += Byte.SIZE) {
            u8((int) (value >>> shift));
        }
    }

    void bytes(byte[] contents) {
        copy(contents, 0, contents.length);
    }

    void sized(byte[] contents) {
        u32(contents.length);
        bytes(contents);
    }

    void name(String name) {
        sized(name.getBytes(UTF_8));
    }

    void opcode(Opcode opcode) {
        if (opcode.prefix() == 0) {
            u8(opcode.number());
        } else {
            u8(opcode.prefix());
            u32(opcode.number());
        }
    }

    void heapType(HeapType type) {
        if (type instanceof AbstractHeapType abstractType) {
            u8(abstractType.code());
        } else if (type instanceof ExactType(TypeIndex(int index))) {
            u8(ExactType.CODE);
            u32(index);
        } else {
            signed(Integer.toUnsignedLong(((TypeIndex) type).index()));
        }
    }

    void valType(ValType type) {
        if (type instanceof RefType reference) {
            if (!reference.nullable() || !(reference.heapType() instanceof AbstractHeapType)) {
                u8(reference.nullable() ? 0x63 : 0x64);
            }
            heapType(reference.heapType());
        } else {
            u8(((NumType) type).code());
        }
    }

    void valTypes(List<ValType> types) {
        u32(types.size());
        for (ValType type : types) {
            valType(type);
        }
    }

    void tableType(TableType type) {
        valType(type.element());
        limits(type.address(), type.size(), 0);
    }

    void memoryType(MemoryType type) {
        boolean hasPageSize = type.pageSizeLog2() != MemoryType.DEFAULT_PAGE_SIZE_LOG2;
        limits(type.address(), type.size(), (type.shared() ? 0x02 : 0) | (hasPageSize ? 0x08 : 0));
        if (hasPageSize) {
            u32(type.pageSizeLog2());
        }
    }

    private void limits(NumType address, SizeRange range, int flags) {
        Long maximum = range.maximum();
        u8(flags | (maximum != null ? 0x01 : 0) | (address == NumType.I64 ? 0x04 : 0));
        u64(range.minimum());
        if (maximum != null) {
            u64(maximum);
        }
    }

    void append(ByteSink other) {
        for (int i = 0; i < other.marksSize; i += 2) {
            addMark(size + other.marks[i], other.marks[i + 1]);
        }
        copy(other.bytes, 0, other.size);
    }

    /** Appends a vector's length or a part's size, and then its contents, whose first mark covers the number too. */
    void appendAfter(int number, ByteSink contents) {
        if (contents.marksSize > 0) {
            mark(contents.marks[1]);
        }
        u32(number);
        append(contents);
    }

    /** Moves the bytes from an offset on to the end of another sink. */
    void moveTail(int from, ByteSink target) {
        target.copy(bytes, from, size - from);
        size = from;
    }

    private void copy(byte[] contents, int from, int length) {
        if (length > bytes.length - size) {
            reserve(length);
        }
        System.arraycopy(contents, from, bytes, size, length);
        size += length;
    }

    private void reserve(int more) {
        long capacity = Math.max((long) size + more, 2L * size);
        bytes = Arrays.copyOf(bytes, (int) Math.min(capacity, Integer.MAX_VALUE - 8));
    }
}
