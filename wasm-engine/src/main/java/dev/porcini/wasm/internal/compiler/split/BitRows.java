package dev.porcini.wasm.internal.compiler.split;

import java.util.Arrays;

/** A fixed matrix of bits in one array. */
final class BitRows {
    /** The words in a row. */
    final int words;

    private final long[] cells;

    BitRows(int rows, int columns) {
        words = Math.ceilDiv(columns, Long.SIZE);
        cells = new long[rows * words];
    }

    boolean get(int row, int column) {
        return (word(row, column / Long.SIZE) & (1L << column)) != 0;
    }

    void set(int row, int column) {
        or(row, column / Long.SIZE, 1L << column);
    }

    long word(int row, int word) {
        return cells[row * words + word];
    }

    /** Returns whether the word changed. */
    boolean or(int row, int word, long bits) {
        long old = cells[row * words + word];
        cells[row * words + word] = old | bits;
        return (bits & ~old) != 0;
    }

    /** Returns whether the word changed. */
    boolean and(int row, int word, long bits) {
        long old = cells[row * words + word];
        cells[row * words + word] = old & bits;
        return (old & ~bits) != 0;
    }

    void fill() {
        Arrays.fill(cells, -1L);
    }

    void copyAll(BitRows source) {
        System.arraycopy(source.cells, 0, cells, 0, cells.length);
    }
}
