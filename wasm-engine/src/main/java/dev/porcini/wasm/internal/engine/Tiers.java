package dev.porcini.wasm.internal.engine;

/** The compilers that run a module. */
public enum Tiers {
    BASELINE("baseline"),
    /** Every function that the host calls is optimized before it runs, where Graal is present. */
    OPTIMIZING("optimizing"),
    BOTH("baseline+optimizing");

    private final String text;

    Tiers(String text) {
        this.text = text;
    }

    @Override
    public String toString() {
        return text;
    }
}
