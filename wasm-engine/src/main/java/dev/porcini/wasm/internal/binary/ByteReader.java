package dev.porcini.wasm.internal.binary;

import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.ExactType;
import dev.porcini.wasm.internal.syntax.types.HeapType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.TypeIndex;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.nio.charset.StandardCharsets;

/**
 * A cursor over a module's bytes that reads the binary format's values. Like the reference interpreter, it stops only at
 * the end of the module: whoever reads a section or a body checks afterwards where the cursor stands.
 */
public class ByteReader {
    private static final AbstractHeapType[] ABSTRACT_TYPES = AbstractHeapType.values();
    private static final int FIRST_ABSTRACT_CODE = 0x69;
    private static final RefType[] SHORTHANDS = new RefType[ABSTRACT_TYPES.length];
    private static final int NULLABLE_REFERENCE = 0x63;
    private static final int REFERENCE = 0x64;

    static {
        for (AbstractHeapType type : ABSTRACT_TYPES) {
            SHORTHANDS[type.code() - FIRST_ABSTRACT_CODE] = new RefType(true, type);
        }
    }

    private final byte[] bytes;
    private final Features features;
    private int position;
    private boolean exhausted;

    public ByteReader(byte[] bytes, int position, Features features) {
        this.bytes = bytes;
        this.position = position;
        this.features = features;
    }

    public final int position() {
        return position;
    }

    public final void seek(int offset) {
        position = offset;
    }

    final Features features() {
        return features;
    }

    final boolean atEnd() {
        return position >= bytes.length;
    }

    /** Moves past an unsigned number of bytes. */
    public final void skip(int count) {
        if (count < 0 || count > bytes.length - position) {
            throw unexpectedEnd();
        }
        position += count;
    }

    public final int peek() {
        if (position >= bytes.length) {
            throw unexpectedEnd();
        }
        return bytes[position] & 0xFF;
    }

    public final int u8() {
        int value = peek();
        position++;
        return value;
    }

    public final int u32() {
        int value = u8();
        return value < 0x80 ? value : (int) leb(value, 32, false);
    }

    public final long u64() {
        int value = u8();
        return value < 0x80 ? value : leb(value, 64, false);
    }

    /** Reads an offset or a size of a memory or a table, which had 32 bits before 64-bit memories. */
    final long size() {
        return features.has(Feature.MEMORY64) ? u64() : Integer.toUnsignedLong(u32());
    }

    public final int s32() {
        return (int) signed(32);
    }

    public final long s33() {
        return signed(33);
    }

    public final long s64() {
        return signed(64);
    }

    private long signed(int bits) {
        int value = u8();
        return value < 0x80 ? value << 25 >> 25 : leb(value, bits, true);
    }

    /** Reads a little-endian integer of up to 8 bytes. */
    public final long fixed(int width) {
        int start = position;
        skip(width);
        long value = 0;
        for (int i = 0; i < width; i++) {
            value |= (bytes[start + i] & 0xFFL) << (8 * i);
        }
        return value;
    }

    /** Reads the rest of an integer whose first byte said that there is more. */
    private long leb(int first, int bits, boolean signed) {
        int start = position - 1;
        long value = first & 0x7F;
        for (int shift = 7; shift < bits; shift += 7) {
            int next = u8();
            int left = bits - shift;
            if (left < 7) {
                int unused = (next & 0x7F) >> (signed ? left - 1 : left);
                if (unused != 0 && !(signed && unused == 0x7F >> (left - 1))) {
                    throw malformed(start, "integer too large");
                }
            }
            value |= (long) (next & 0x7F) << shift;
            if (next < 0x80) {
                return signed && next >= 0x40 && shift + 7 < 64 ? value | (-1L << (shift + 7)) : value;
            }
        }
        throw malformed(start, "integer representation too long");
    }

    /** Reads a size or a count, which cannot be more than the bytes that are left. */
    public final int length() {
        int start = position;
        int length = u32();
        if (length < 0 || length > bytes.length - start) {
            throw pastEnd(start, "length out of bounds");
        }
        return length;
    }

    /** Reads the count of a vector that, with {@code earlier} items of its kind, is under a limit. */
    final int count(Limits limits, ImplementationLimit limit, int earlier) {
        int start = position;
        long total = Integer.toUnsignedLong(u32()) + earlier;
        if (total - earlier > bytes.length - start && !limits.allows(limit, total)) {
            throw pastEnd(start, "length out of bounds, and ", limits.excess(limit, total));
        }
        limits.check(limit, total, start);
        position = start;
        return length();
    }

    public final String name() {
        int start = skipName();
        return new String(bytes, start, position - start, StandardCharsets.UTF_8);
    }

    /** The first bytes of a name that has been checked before. */
    final String startOfName(int mostBytes) {
        int length = length();
        return new String(bytes, position, Math.min(length, mostBytes), StandardCharsets.UTF_8);
    }

    /** Checks a name and moves past it. Returns where its characters start. */
    public final int skipName() {
        int offset = position;
        int length = length();
        int start = position;
        skip(length);
        if (!Utf8.isWellFormed(bytes, start, position)) {
            throw malformed(offset, "malformed UTF-8 encoding");
        }
        return start;
    }

    /** Reads the byte that tells a type's form, which the grammar has as a signed integer of 7 bits. */
    final int typeCode() {
        int code = u8();
        if (code >= 0x80) {
            throw malformed(position - 1, "integer representation too long");
        }
        return code;
    }

    public final ValType valType() {
        return valType("malformed reference type");
    }

    /** Reads a value type, and gives {@code reason} for a code that starts none. */
    final ValType valType(String reason) {
        int start = position;
        int code = typeCode();
        return switch (code) {
            case 0x7F -> NumType.I32;
            case 0x7E -> NumType.I64;
            case 0x7D -> NumType.F32;
            case 0x7C -> NumType.F64;
            case 0x7B -> {
                require(Feature.SIMD, start, "malformed value type");
                yield NumType.V128;
            }
            default -> refType(start, code, reason);
        };
    }

    /** Reads the type of a table or an element segment, where every version has {@code funcref}. */
    final RefType elementType() {
        int start = position;
        int code = typeCode();
        return code == AbstractHeapType.FUNC.code()
                ? RefType.FUNCREF
                : refType(start, code, "malformed reference type");
    }

    private RefType refType(int start, int code, String reason) {
        if (code == NULLABLE_REFERENCE || code == REFERENCE) {
            require(Feature.FUNCTION_REFERENCES, start, reason);
            return new RefType(code == NULLABLE_REFERENCE, heapType());
        }
        return shorthand(start, code, reason);
    }

    public final HeapType heapType() {
        int start = position;
        if ((peek() & 0xC0) == 0x40) {
            int code = u8();
            if (code != ExactType.CODE) {
                return shorthand(start, code, "malformed heap type").heapType();
            }
            require(Feature.CUSTOM_DESCRIPTORS, start, "malformed heap type");
            return new ExactType(new TypeIndex(u32()));
        }
        require(Feature.FUNCTION_REFERENCES, start, "malformed heap type");
        return new TypeIndex(typeIndex());
    }

    /** Reads a type's index where a negative number would be a type's code, and is not. */
    final int typeIndex() {
        int start = position;
        long index = s33();
        if (index < 0) {
            throw malformed(start, "integer representation too long");
        }
        return (int) index;
    }

    private RefType shorthand(int start, int code, String reason) {
        int index = code - FIRST_ABSTRACT_CODE;
        if (index < 0 || index >= SHORTHANDS.length) {
            throw malformed(start, reason);
        }
        require(Feature.of((AbstractHeapType) SHORTHANDS[index].heapType()), start, reason);
        return SHORTHANDS[index];
    }

    final void zeroByte() {
        if (u8() != 0) {
            throw malformed(position - 1, "zero byte expected");
        }
    }

    /** Refuses the item at {@code offset}, in the words of an engine without the feature, if the feature is off. */
    final void require(Feature feature, int offset, String reason) {
        if (!features.has(feature)) {
            throw malformed(offset, reason, features.lacking(feature));
        }
    }

    private ModuleException unexpectedEnd() {
        return pastEnd(position, "unexpected end of section or function");
    }

    private ModuleException pastEnd(int offset, Object... reason) {
        exhausted = true;
        return malformed(offset, reason);
    }

    /** Whether a read has failed for want of bytes. */
    final boolean isExhausted() {
        return exhausted;
    }

    static ModuleException malformed(int offset, Object... reason) {
        return new ModuleException(ModuleException.Kind.MALFORMED, offset, reason);
    }
}
