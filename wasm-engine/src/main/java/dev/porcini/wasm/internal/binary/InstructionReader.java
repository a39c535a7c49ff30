package dev.porcini.wasm.internal.binary;

import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.HeapType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one reader of function bodies and constant expressions. {@link #next} decodes an instruction, and the accessors
 * then give its immediates, so that there is no object per instruction. Types come back with their indices.
 */
public final class InstructionReader extends ByteReader {
    private int offset;
    private int first;
    private int second;
    private long value;
    private long high;
    private int lane;
    private int[] labels = new int[16];
    private @Nullable ValType resultType;
    private boolean hasTypeIndex;
    private HeapType heapType = AbstractHeapType.NONE;
    private RefType castSource = RefType.FUNCREF;
    private RefType castTarget = RefType.FUNCREF;
    private List<CatchClause> catches = List.of();

    public InstructionReader(byte[] bytes, int position, Features features) {
        super(bytes, position, features);
    }

    /** Moves past the declarations at the start of a body, and returns how many locals they declare. */
    public long skipLocals() {
        long locals = 0;
        for (int left = length(); left > 0; left--) {
            locals += Integer.toUnsignedLong(u32());
            valType();
        }
        return locals;
    }

    public Opcode next() {
        offset = position();
        int code = u8();
        Opcode opcode = Opcode.plain(code);
        if (opcode == null || !features().has(opcode.feature())) {
            opcode = readUncommonOpcode(code);
        }
        switch (opcode.immediates()) {
            case NONE -> {}
            case LABEL, FUNCTION, LOCAL, GLOBAL, TAG, ELEMENT, DATA -> first = u32();
            case BLOCK_TYPE -> readBlockType();
            case MEMARG -> readMemoryArgument();
            case I32 -> value = s32();
            case I64 -> value = s64();
            default -> readUncommonImmediates(opcode);
        }
        return opcode;
    }

    private Opcode readUncommonOpcode(int code) {
        boolean prefixed = Opcode.isPrefix(code);
        int number = prefixed ? u32() : 0;
        Opcode opcode = prefixed ? Opcode.prefixed(code, number) : Opcode.plain(code);
        if (opcode == null) {
            throw malformed(offset, new IllegalOpcode(code, number));
        }
        boolean legacyThrow = opcode == Opcode.THROW && features().has(Feature.LEGACY_EXCEPTIONS);
        if (!legacyThrow) {
            requireFor(opcode, opcode.feature());
        }
        return opcode;
    }

    private void requireFor(Opcode opcode, Feature feature) {
        if (!features().has(feature)) {
            IllegalOpcode illegal = opcode.prefix() == 0
                    ? new IllegalOpcode(opcode.number(), 0)
                    : new IllegalOpcode(opcode.prefix(), opcode.number());
            throw malformed(offset, illegal, " (", opcode, ")", features().lacking(feature));
        }
    }

    private record IllegalOpcode(int code, int number) {
        @Override
        public String toString() {
            return Opcode.isPrefix(code)
                    ? String.format("illegal opcode %02x %02x", code, number)
                    : String.format("illegal opcode %02x", code);
        }
    }

    private void readUncommonImmediates(Opcode opcode) {
        switch (opcode.immediates()) {
            case NONE, LABEL, FUNCTION, LOCAL, GLOBAL, TAG, ELEMENT, DATA, BLOCK_TYPE, MEMARG, I32, I64 ->
                throw new IllegalArgumentException(opcode.text());
            case TYPE_FIELD, TYPE_COUNT, TYPE_DATA, TYPE_ELEMENT, TYPE_TYPE -> {
                first = u32();
                second = u32();
            }
            case TYPE, TABLE -> {
                // This is the one instruction that belongs to two features.
                if (opcode == Opcode.RETURN_CALL_REF) {
                    requireFor(opcode, Feature.TAIL_CALL);
                }
                first = u32();
            }
            case TYPE_TABLE, ELEMENT_TABLE -> {
                first = u32();
                second = indexOrZero(Feature.REFERENCE_TYPES);
            }
            case TABLE_TABLE -> {
                first = indexOrZero(Feature.REFERENCE_TYPES);
                second = indexOrZero(Feature.REFERENCE_TYPES);
            }
            case MEMORY -> first = indexOrZero(Feature.MULTI_MEMORY);
            case MEMORY_MEMORY -> {
                first = indexOrZero(Feature.MULTI_MEMORY);
                second = indexOrZero(Feature.MULTI_MEMORY);
            }
            case DATA_MEMORY -> {
                first = u32();
                second = indexOrZero(Feature.MULTI_MEMORY);
            }
            case BLOCK_TYPE_CATCHES -> {
                readBlockType();
                readCatches();
            }
            case LABEL_TABLE -> readLabels();
            case MEMARG_LANE -> {
                readMemoryArgument();
                lane = u8();
            }
            case LANE -> lane = u8();
            case ZERO_BYTE -> zeroByte();
            case F32 -> value = (int) fixed(4);
            case F64 -> value = fixed(8);
            case V128, SHUFFLE -> {
                value = fixed(8);
                high = fixed(8);
            }
            case RESULT_TYPES -> readResultTypes();
            case HEAP_TYPE -> heapType = heapType();
            case CAST -> readCast();
        }
    }

    /** Reads an index that was a reserved byte before {@code feature}. */
    private int indexOrZero(Feature feature) {
        if (peek() != 0) {
            require(feature, position(), "zero byte expected");
        }
        return u32();
    }

    private void readBlockType() {
        int code = peek();
        hasTypeIndex = (code & 0xC0) != 0x40;
        resultType = null;
        if (hasTypeIndex) {
            require(Feature.MULTI_VALUE, position(), "malformed value type");
            first = typeIndex();
        } else if (code == 0x40) {
            u8();
        } else {
            resultType = valType();
        }
    }

    private void readResultTypes() {
        first = length();
        resultType = null;
        for (int i = 0; i < first; i++) {
            resultType = valType();
        }
    }

    private void readCast() {
        int flags = u8();
        if (flags > 3) {
            throw malformed(position() - 1, "malformed br_on_cast flags");
        }
        first = u32();
        castSource = new RefType((flags & 1) != 0, heapType());
        castTarget = new RefType((flags & 2) != 0, heapType());
    }

    private void readCatches() {
        List<CatchClause> clauses = new ArrayList<>();
        for (int left = length(); left > 0; left--) {
            int kind = u8();
            if (kind > 3) {
                throw malformed(position() - 1, "malformed catch clause");
            }
            clauses.add(new CatchClause(kind >= 2, (kind & 1) != 0, kind < 2 ? u32() : -1, u32()));
        }
        catches = clauses;
    }

    private void readLabels() {
        second = length();
        for (int i = 0; i < second; i++) {
            if (i == labels.length) {
                labels = Arrays.copyOf(labels, (int) Math.min(2L * i, second));
            }
            labels[i] = u32();
        }
        first = u32();
    }

    private void readMemoryArgument() {
        int start = position();
        int flags = u32();
        second = flags & 0x3F;
        first = 0;
        if (flags != second) {
            if (flags >>> 7 != 0) {
                throw malformed(start, "malformed memop flags");
            }
            require(Feature.MULTI_MEMORY, start, "malformed memop flags");
            first = u32();
        }
        value = size();
    }

    /** Where the current instruction starts in the module. */
    public int offset() {
        return offset;
    }

    /** The first index in binary order; an access's memory; a {@code br_table}'s default; a block's type index; the number of a typed {@code select}'s types. */
    public int index() {
        return first;
    }

    /** The second index in binary order, or the count of {@code array.new_fixed}. */
    public int secondIndex() {
        return second;
    }

    /** A constant's bits, sign-extended; the low half of a vector or a shuffle. */
    public long constant() {
        return value;
    }

    /** The high half of a vector or a shuffle. */
    public long constantHigh() {
        return high;
    }

    /** The unsigned offset of an access. */
    public long memoryOffset() {
        return value;
    }

    public int alignmentLog2() {
        return second;
    }

    public int lane() {
        return lane;
    }

    /** The number of a {@code br_table}'s labels, without the default. */
    public int labelCount() {
        return second;
    }

    public int label(int position) {
        return labels[position];
    }

    /** Whether a block's type is the function type at {@link #index}, and not {@link #resultType}. */
    public boolean hasTypeIndex() {
        return hasTypeIndex;
    }

    /** The one result of a block or a typed {@code select}, if it has one. */
    public @Nullable ValType resultType() {
        return resultType;
    }

    public HeapType heapTypeImmediate() {
        return heapType;
    }

    public RefType castSource() {
        return castSource;
    }

    public RefType castTarget() {
        return castTarget;
    }

    public List<CatchClause> catches() {
        return catches;
    }
}
