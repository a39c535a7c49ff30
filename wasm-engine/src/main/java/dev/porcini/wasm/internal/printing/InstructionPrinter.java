package dev.porcini.wasm.internal.printing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.porcini.wasm.internal.binary.CatchClause;
import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.binary.NameSection.Space;
import dev.porcini.wasm.internal.syntax.Immediates;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.V128;
import dev.porcini.wasm.internal.syntax.types.HeapType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import dev.porcini.wasm.internal.text.LaneFormat;
import java.util.Arrays;
import java.util.List;

/** Writes single instructions with their immediates, and keeps track of the labels that they refer to. */
@SuppressWarnings("EnumOrdinal") // The table of names never leaves this class.
final class InstructionPrinter {
    private static final byte[][] NAMES = new byte[Opcode.values().length][];

    static {
        for (Opcode opcode : Opcode.values()) {
            NAMES[opcode.ordinal()] = opcode.text().getBytes(US_ASCII);
        }
    }

    private final ModuleView view;
    private final TypePrinter types;
    private final TextOutput out;
    private Identifiers locals = Identifiers.NONE;
    private Identifiers labels = Identifiers.NONE;

    /** The open labels, outermost first, each by its number in the function. */
    private int[] open = new int[16];

    private int depth;
    private boolean usedDataIndex;

    InstructionPrinter(ModuleView view, TypePrinter types, TextOutput out) {
        this.view = view;
        this.types = types;
        this.out = out;
    }

    static boolean opensLabel(Opcode opcode) {
        return opcode.immediates() == Immediates.BLOCK_TYPE || opcode == Opcode.TRY_TABLE;
    }

    static boolean closesLabel(Opcode opcode) {
        return opcode == Opcode.END || opcode == Opcode.DELEGATE;
    }

    static boolean startsClause(Opcode opcode) {
        return opcode == Opcode.ELSE || opcode == Opcode.CATCH || opcode == Opcode.CATCH_ALL;
    }

    /** Sets the names for the instructions that follow. */
    void use(Identifiers localNames, Identifiers labelNames) {
        locals = localNames;
        labels = labelNames;
    }

    int depth() {
        return depth;
    }

    void pushLabel(int number) {
        if (depth == open.length) {
            open = Arrays.copyOf(open, 2 * depth);
        }
        open[depth++] = number;
    }

    void popLabel() {
        depth--;
    }

    /** Whether any function so far needs a data count section. */
    boolean usedDataIndex() {
        return usedDataIndex;
    }

    /** Writes the instruction just read. {@code labelNumber} is that of the label it opens, if it opens one. */
    void print(Opcode opcode, InstructionReader in, int labelNumber) {
        out.put(NAMES[opcode.ordinal()]);
        switch (opcode.immediates()) {
            case NONE, ZERO_BYTE -> {}
            case BLOCK_TYPE -> block(in, labelNumber);
            case BLOCK_TYPE_CATCHES -> {
                block(in, labelNumber);
                catches(in.catches());
            }
            case LABEL -> label(in.index());
            case LABEL_TABLE -> {
                for (int i = 0; i < in.labelCount(); i++) {
                    label(in.label(i));
                }
                label(in.index());
            }
            case FUNCTION -> refer(Space.FUNCTION, in.index());
            case TYPE -> refer(Space.TYPE, in.index());
            case LOCAL -> locals.refer(in.index(), out);
            case GLOBAL -> refer(Space.GLOBAL, in.index());
            case TAG -> refer(Space.TAG, in.index());
            case TABLE -> refer(Space.TABLE, in.index());
            case ELEMENT -> refer(Space.ELEMENT, in.index());
            case DATA -> refer(Space.DATA, in.index());
            case MEMORY -> referUnlessFirst(Space.MEMORY, in.index());
            case TYPE_TABLE -> {
                referUnlessFirst(Space.TABLE, in.secondIndex());
                types.typeIndex(in.index());
            }
            case TYPE_FIELD -> {
                refer(Space.TYPE, in.index());
                view.fields(in.index()).refer(in.secondIndex(), out);
            }
            case TYPE_COUNT -> {
                refer(Space.TYPE, in.index());
                out.put(' ').index(in.secondIndex());
            }
            case TYPE_DATA -> pair(Space.TYPE, Space.DATA, in);
            case TYPE_ELEMENT -> pair(Space.TYPE, Space.ELEMENT, in);
            case TYPE_TYPE -> pair(Space.TYPE, Space.TYPE, in);
            case TABLE_TABLE -> pairUnlessFirst(Space.TABLE, in);
            case MEMORY_MEMORY -> pairUnlessFirst(Space.MEMORY, in);
            case ELEMENT_TABLE -> targetAndSegment(Space.TABLE, Space.ELEMENT, in);
            case DATA_MEMORY -> targetAndSegment(Space.MEMORY, Space.DATA, in);
            case MEMARG -> memoryArgument(opcode, in);
            case MEMARG_LANE -> {
                memoryArgument(opcode, in);
                out.put(' ').index(in.lane());
            }
            case LANE -> out.put(' ').index(in.lane());
            case SHUFFLE -> shuffle(in);
            case I32, I64 -> out.put(' ').signed(in.constant());
            case F32 -> out.put(' ').put(LaneFormat.F32X4.literal(in.constant()));
            case F64 -> out.put(' ').put(LaneFormat.F64X2.literal(in.constant()));
            case V128 -> out.put(' ').put(LaneFormat.vectorLiteral(in.constant(), in.constantHigh()));
            case RESULT_TYPES -> resultTypes(in);
            case HEAP_TYPE -> heapType(opcode, in.heapTypeImmediate());
            case CAST -> {
                label(in.index());
                types.storageType(in.castSource());
                types.storageType(in.castTarget());
            }
        }
    }

    private void block(InstructionReader in, int labelNumber) {
        if (labels.has(labelNumber)) {
            labels.declare(labelNumber, out);
        } else {
            labelComment(depth + 1);
        }
        ValType result = in.resultType();
        if (in.hasTypeIndex()) {
            types.typeUse(in.index(), Identifiers.NONE);
        } else if (result != null) {
            types.declarations("result", List.of(result), Identifiers.NONE, 0);
        }
    }

    private void catches(List<CatchClause> clauses) {
        for (CatchClause clause : clauses) {
            out.put(clause.catchesAll() ? " (catch_all" : " (catch").put(clause.passesReference() ? "_ref" : "");
            if (!clause.catchesAll()) {
                refer(Space.TAG, clause.tag());
            }
            label(clause.label());
            out.put(')');
        }
    }

    private void label(int relative) {
        boolean isBlock = relative >= 0 && relative < depth;
        if (isBlock && labels.has(open[depth - 1 - relative])) {
            labels.refer(open[depth - 1 - relative], out);
            return;
        }
        out.put(' ').index(relative);
        if (isBlock) {
            labelComment(depth - relative);
        }
    }

    /** A label's level is the same wherever it is seen from, so it is easier to follow than a relative index. */
    private void labelComment(int level) {
        out.put(' ').put('(').put(';').put('@').index(level).put(';').put(')');
    }

    private void refer(Space space, int index) {
        usedDataIndex |= space == Space.DATA;
        view.identifiers(space).refer(index, out);
    }

    private void referUnlessFirst(Space space, int index) {
        if (index != 0) {
            refer(space, index);
        }
    }

    private void pair(Space first, Space second, InstructionReader in) {
        refer(first, in.index());
        refer(second, in.secondIndex());
    }

    private void pairUnlessFirst(Space space, InstructionReader in) {
        if (in.index() != 0 || in.secondIndex() != 0) {
            pair(space, space, in);
        }
    }

    private void targetAndSegment(Space target, Space segment, InstructionReader in) {
        referUnlessFirst(target, in.secondIndex());
        refer(segment, in.index());
    }

    private void memoryArgument(Opcode opcode, InstructionReader in) {
        referUnlessFirst(Space.MEMORY, in.index());
        if (in.memoryOffset() != 0) {
            out.put(" offset=").unsigned(in.memoryOffset());
        }
        if (1L << in.alignmentLog2() != opcode.width()) {
            out.put(" align=").unsigned(1L << in.alignmentLog2());
        }
    }

    private void shuffle(InstructionReader in) {
        for (int lane = 0; lane < LaneFormat.I8X16.lanes(); lane++) {
            out.put(' ').signed(LaneFormat.I8X16.lane(in.constant(), in.constantHigh(), lane) & 0xFF);
        }
    }

    /** Reads the types again: the reader keeps just one, which is all that a valid module has. */
    private void resultTypes(InstructionReader in) {
        in.seek(in.offset() + 1);
        out.put(" (result");
        for (int left = in.u32(); left != 0; left--) {
            types.storageType(in.valType());
        }
        out.put(')');
    }

    private void heapType(Opcode opcode, HeapType type) {
        if (opcode == Opcode.REF_NULL) {
            types.heapType(type);
        } else {
            boolean nullable = opcode == Opcode.REF_TEST_NULL
                    || opcode == Opcode.REF_CAST_NULL
                    || opcode == Opcode.REF_CAST_DESC_EQ_NULL;
            types.storageType(new RefType(nullable, type));
        }
    }
}
