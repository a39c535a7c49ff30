package dev.porcini.wasm.internal.binary;

import dev.porcini.wasm.internal.syntax.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.HeapType;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.RefType;
import dev.porcini.wasm.internal.syntax.ValType;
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

    public Opcode next() {
        offset = position();
        int code = u8();
        Opcode opcode = Opcode.isPrefix(code) ? Opcode.prefixed(code, u32()) : Opcode.plain(code);
        if (opcode == null || !features().has(opcode.feature())) {
            throw malformed(offset, "illegal opcode " + Integer.toHexString(code));
        }
        switch (opcode.immediates()) {
            case NONE -> {}
            case LABEL, FUNCTION, TYPE, LOCAL, GLOBAL, TAG, TABLE, ELEMENT, MEMORY, DATA -> first = u32();
            case TYPE_TABLE, TYPE_FIELD, TYPE_COUNT, TYPE_DATA, TYPE_ELEMENT, TYPE_TYPE, TABLE_TABLE, ELEMENT_TABLE,
                    MEMORY_MEMORY, DATA_MEMORY -> {
                first = u32();
                second = u32();
            }
            case BLOCK_TYPE -> readBlockType();
            case BLOCK_TYPE_CATCHES -> {
                readBlockType();
                readCatches();
            }
            case LABEL_TABLE -> readLabels();
            case MEMARG -> readMemoryArgument();
            case MEMARG_LANE -> {
                readMemoryArgument();
                lane = u8();
            }
            case LANE, ZERO_BYTE -> lane = u8();
            case I32 -> value = s32();
            case I64 -> value = s64();
            case F32 -> value = (int) fixed(4);
            case F64 -> value = fixed(8);
            case V128, SHUFFLE -> {
                value = fixed(8);
                high = fixed(8);
            }
            case RESULT_TYPES -> {
                first = u32();
                for (int i = 0; i != first; i++) {
                    resultType = valType();
                }
            }
            case HEAP_TYPE -> heapType = heapType();
            case CAST -> {
                int flags = u8();
                first = u32();
                castSource = new RefType((flags & 1) != 0, heapType());
                castTarget = new RefType((flags & 2) != 0, heapType());
            }
        }
        return opcode;
    }

    private void readBlockType() {
        int code = peek();
        hasTypeIndex = code < 0x40 || code >= 0x80;
        resultType = null;
        if (hasTypeIndex) {
            first = (int) s33();
        } else if (code == 0x40) {
            u8();
        } else {
            resultType = valType();
        }
    }

    private void readCatches() {
        List<CatchClause> clauses = new ArrayList<>();
        for (int left = u32(); left != 0; left--) {
            int kind = u8();
            clauses.add(new CatchClause(kind >= 2, (kind & 1) != 0, kind < 2 ? u32() : -1, u32()));
        }
        catches = clauses;
    }

    private void readLabels() {
        second = u32();
        for (int i = 0; i != second; i++) {
            if (i == labels.length) {
                labels = Arrays.copyOf(labels, 2 * i);
            }
            labels[i] = u32();
        }
        first = u32();
    }

    private void readMemoryArgument() {
        int flags = u32();
        second = flags & 0x3F;
        first = (flags & 0x40) != 0 ? u32() : 0;
        value = u64();
    }

    /** Where the current instruction starts in the module. */
    public int offset() {
        return offset;
    }

    /** The first index in binary order; an access's memory; a {@code br_table}'s default; a block's type index. */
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
