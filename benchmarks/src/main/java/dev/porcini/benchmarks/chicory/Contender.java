package dev.porcini.benchmarks.chicory;

/** The engines that are compared. */
public enum Contender {
    PORCINI,
    CHICORY;

    Guest.Factory compile(byte[] bytes) {
        return this == PORCINI ? PorciniGuest.compile(bytes) : ChicoryGuest.compile(bytes);
    }
}
