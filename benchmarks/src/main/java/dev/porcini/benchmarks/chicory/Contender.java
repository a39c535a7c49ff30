package dev.porcini.benchmarks.chicory;

/** The engines that are compared. */
public enum Contender {
    PORCINI,
    CHICORY,
    ENDIVE;

    Peer peer() {
        return switch (this) {
            case CHICORY -> new ChicoryGuest.AsPeer();
            case ENDIVE -> new EndiveGuest.AsPeer();
            case PORCINI -> throw new IllegalStateException("Porcini is no peer of its own");
        };
    }

    Guest.Factory compile(byte[] bytes) {
        return this == PORCINI ? PorciniGuest.compile(bytes) : peer().compile(bytes);
    }
}
