package dev.porcini.wasm.internal.runtime.offheap;

/** A total of something that a collection may give back. One is due when the total has doubled since the last. */
final class CollectionPressure {
    private long total;

    /** The least total since the last collection, which is about what survived it. */
    private long survivors;

    synchronized void change(long amount) {
        total += amount;
        survivors = Math.min(survivors, total);
    }

    /** @param slack the growth that never calls for a collection */
    synchronized boolean exceeds(long slack) {
        return total - survivors > Math.max(slack, survivors);
    }

    /** Whether a collection is due, which the caller must then ask for. */
    synchronized boolean startsCollection(long slack) {
        boolean isDue = exceeds(slack);
        if (isDue) {
            survivors = total;
        }
        return isDue;
    }
}
