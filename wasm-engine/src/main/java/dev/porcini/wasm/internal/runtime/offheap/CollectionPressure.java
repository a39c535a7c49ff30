package dev.porcini.wasm.internal.runtime.offheap;

/**
 * A total of something that only a collection gives back, such as reservations or their bytes. The collector does not see what
 * these cost, and may have no reason to run. So this asks for a collection when the total has doubled since the last one.
 */
final class CollectionPressure {
    private final long slack;
    private long total;

    /** The least total since the last collection, which is about what survived it. */
    private long survivors;

    /** @param slack the growth that never calls for a collection */
    CollectionPressure(long slack) {
        this.slack = slack;
    }

    void add(long amount) {
        if (crossesThreshold(amount)) {
            System.gc();
        }
    }

    private synchronized boolean crossesThreshold(long amount) {
        total += amount;
        if (total - survivors <= Math.max(slack, survivors)) {
            return false;
        }
        survivors = total;
        return true;
    }

    synchronized void remove(long amount) {
        total -= amount;
        survivors = Math.min(survivors, total);
    }
}
