package dev.porcini.wasm.internal.debug;

import dev.porcini.wasm.internal.text.Escapes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Rows that each give the line of the code from their offset up to the next row's. A reader adds them in any order. */
abstract class LineIndex {
    /** The line of code that has none. */
    static final int NO_LINE = 0;

    private static final int MAX_ROWS = 1 << 24;

    /** Sorts a row with a line after one without at the same offset, where one run of code ends and the next begins. */
    private static final long HAS_LINE = MAX_ROWS;

    /** A row's offset, and below that its number. */
    private long[] keys = new long[64];

    private int[] files = new int[64];
    private int[] lines = new int[64];
    private int count;
    private int kept;

    /** Adds the rows. Those that it has kept before a fault stay usable. */
    abstract void read() throws Malformed;

    /** The path for a number that a row was given, or null if there is none. */
    abstract @Nullable String pathOf(int file);

    /** A row takes the place of the one before if they have the same offset, unless that is kept already. */
    final void add(int offset, int file, int line) throws Malformed {
        if (count > kept && offsetOf(keys[count - 1]) == offset) {
            count--;
        } else if (count == MAX_ROWS) {
            throw new Malformed("it has more than " + MAX_ROWS + " rows");
        } else if (count == keys.length) {
            keys = Arrays.copyOf(keys, 2 * count);
            files = Arrays.copyOf(files, 2 * count);
            lines = Arrays.copyOf(lines, 2 * count);
        }
        keys[count] = (long) offset << Integer.SIZE | (line == NO_LINE ? 0 : HAS_LINE) | count;
        files[count] = file;
        lines[count++] = line;
    }

    final void keepRows() {
        kept = count;
    }

    /** Comes between reading and finding. */
    final void sort() {
        Arrays.sort(keys, 0, kept);
    }

    /** The line of an offset, by a row that starts at {@code floor} or later. */
    final @Nullable SourceLine find(int floor, int offset) {
        int at = -Arrays.binarySearch(keys, 0, kept, (long) offset << Integer.SIZE | Integer.MAX_VALUE) - 2;
        if (at < 0 || offsetOf(keys[at]) < floor) {
            return null;
        }
        int row = (int) keys[at] & (MAX_ROWS - 1);
        String path = lines[row] == NO_LINE ? null : pathOf(files[row]);
        return path == null ? null : new SourceLine(Escapes.briefName(lastNameOf(path)), lines[row]);
    }

    static String lastNameOf(String path) {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }

    private static int offsetOf(long key) {
        return (int) (key >>> Integer.SIZE);
    }
}
