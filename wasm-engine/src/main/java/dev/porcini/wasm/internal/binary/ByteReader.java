package dev.porcini.wasm.internal.binary;

import dev.porcini.wasm.internal.syntax.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.HeapType;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.syntax.NumType;
import dev.porcini.wasm.internal.syntax.RefType;
import dev.porcini.wasm.internal.syntax.TypeIndex;
import dev.porcini.wasm.internal.syntax.ValType;

/** A cursor over a module's bytes that reads the binary format's values and types. */
public class ByteReader {
    private final byte[] bytes;
    private final Features features;
    private int position;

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

    public final int peek() {
        if (position >= bytes.length) {
            throw malformed(position, "unexpected end of section or function");
        }
        return bytes[position] & 0xFF;
    }

    public final int u8() {
        int value = peek();
        position++;
        return value;
    }

    public final int u32() {
        return (int) leb(32, false);
    }

    public final long u64() {
        return leb(64, false);
    }

    public final int s32() {
        return (int) leb(32, true);
    }

    public final long s33() {
        return leb(33, true);
    }

    public final long s64() {
        return leb(64, true);
    }

    /** Reads a little-endian integer of up to 8 bytes. */
    public final long fixed(int width) {
        long value = 0;
        for (int i = 0; i < width; i++) {
            value |= (long) u8() << (8 * i);
        }
        return value;
    }

    private long leb(int bits, boolean signed) {
        int start = position;
        long value = 0;
        for (int shift = 0; shift < bits; shift += 7) {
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

    public final ValType valType() {
        int start = position;
        int code = u8();
        for (NumType type : NumType.values()) {
            if (type.code() == code) {
                return type;
            }
        }
        if (code == 0x63 || code == 0x64) {
            return new RefType(code == 0x63, heapType());
        }
        return new RefType(true, abstractHeapType(start, code));
    }

    public final HeapType heapType() {
        int start = position;
        long value = s33();
        return value >= 0 ? new TypeIndex((int) value) : abstractHeapType(start, bytes[start] & 0xFF);
    }

    private static AbstractHeapType abstractHeapType(int offset, int code) {
        for (AbstractHeapType type : AbstractHeapType.values()) {
            if (type.code() == code) {
                return type;
            }
        }
        throw malformed(offset, "malformed reference type");
    }

    static ModuleException malformed(int offset, String reason) {
        return new ModuleException(ModuleException.Kind.MALFORMED, offset, reason);
    }
}
