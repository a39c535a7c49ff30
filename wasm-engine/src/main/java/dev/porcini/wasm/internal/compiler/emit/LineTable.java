package dev.porcini.wasm.internal.compiler.emit;

import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Records Wasm offsets as one class's line numbers, so that Java's stack traces carry them at no cost. A line has 16 bits:
 * in a small function it is the distance from the body's start. In a large one, or one with inlined code, it is an index into
 * a list. There an instruction of an inlined leaf is the complement of its offset, and the next entry is the call's.
 */
public final class LineTable {
    private static final int MAX_LINE = 0xFFFF;

    private final int start;
    private int @Nullable [] offsets;
    private int count;

    public LineTable(int start, int end) {
        this(start, end, false);
    }

    LineTable(int start, int end, boolean hasInlinedCode) {
        this.start = start;
        this.offsets = end - start < MAX_LINE && !hasInlinedCode ? null : new int[16];
    }

    /** Reads what {@link #toBytes} gave. */
    public LineTable(int start, byte[] stored) {
        this.start = start;
        this.offsets = new int[stored.length / Integer.BYTES];
        ByteBuffer.wrap(stored).asIntBuffer().get(offsets);
    }

    public byte[] toBytes() {
        ByteBuffer bytes = ByteBuffer.allocate(count * Integer.BYTES);
        if (offsets != null) {
            bytes.asIntBuffer().put(offsets, 0, count);
        }
        return bytes.array();
    }

    /** Whether a new table for the same body would read this one's lines. */
    public boolean isImplied() {
        return offsets == null;
    }

    /** @param callSite the block's {@link Block#callSite} */
    int lineOf(int offset, int callSite) {
        if (offsets == null) {
            return offset - start + 1;
        }
        if (count + 2 > offsets.length) {
            offsets = Arrays.copyOf(offsets, 2 * offsets.length);
        }
        int line = count + 1;
        if (callSite == Expr.NO_OFFSET) {
            offsets[count++] = offset;
        } else {
            offsets[count++] = ~offset;
            offsets[count++] = callSite;
        }
        return line;
    }

    /**
     * The offsets that a line stands for, innermost first. A frame that has reached no numbered instruction has the body's
     * start.
     */
    public int[] offsetsOf(int line) {
        if (line < 1 || offsets == null) {
            return new int[] {start + Math.max(0, line - 1)};
        }
        int entry = offsets[line - 1];
        return entry >= 0 ? new int[] {entry} : new int[] {~entry, offsets[line]};
    }
}
