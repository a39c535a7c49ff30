package dev.porcini.wasm.internal.runtime.offheap;

/** Addresses that the system has reserved for one memory at a time, with its guard regions. */
final class Region {
    final long start;
    final long length;

    /** The address of the memory's first byte. */
    final long base;

    /** The bytes from {@link #base} that can be accessed. */
    long committed;

    Region(long start, long length, long base) {
        this.start = start;
        this.length = length;
        this.base = base;
    }
}
