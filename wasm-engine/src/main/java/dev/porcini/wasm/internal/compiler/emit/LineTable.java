package dev.porcini.wasm.internal.compiler.emit;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Records Wasm offsets as one class's line numbers, so that Java's stack traces carry them at no cost. A line has 16 bits:
 * in a small function it is the distance from the body's start, and in a large one an index into a list.
 */
public final class LineTable {
    private static final int MAX_LINE = 0xFFFF;

    private final int start;
    private int @Nullable [] offsets;
    private int count;

    public LineTable(int start, int end) {
        this.start = start;
        this.offsets = end - start < MAX_LINE ? null : new int[64];
    }

    /** Reads what {@link #toBytes} gave. */
    public LineTable(int start, byte[] stored) {
        this.start = start;
        this.offsets = new int[stored.length / Integer.BYTES];
        ByteBuffer.wrap(stored).asIntBuffer().get(offsets);
    }

    public byte[] toBytes() {
        ByteBuffer bytes = ByteBuffer.allocate(count * Integer.BYTES);
        for (int line = 1; line <= count; line++) {
            bytes.putInt(offsetOf(line));
        }
        return bytes.array();
    }

    /** Whether a new table for the same body would read this one's lines. */
    public boolean isImplied() {
        return offsets == null;
    }

    int lineOf(int offset) {
        if (offsets == null) {
            return offset - start + 1;
        }
        if (count == offsets.length) {
            offsets = Arrays.copyOf(offsets, 2 * count);
        }
        offsets[count] = offset;
        return ++count;
    }

    /** The offset of a line, or the body's start for a frame that has reached no numbered instruction. */
    public int offsetOf(int line) {
        if (line < 1) {
            return start;
        }
        return offsets == null ? start + line - 1 : offsets[line - 1];
    }
}
