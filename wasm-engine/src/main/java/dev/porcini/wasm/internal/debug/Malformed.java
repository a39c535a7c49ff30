package dev.porcini.wasm.internal.debug;

/** Why the rest of some debugging information cannot be read. */
final class Malformed extends Exception {
    private static final long serialVersionUID = 1L;

    Malformed(String reason) {
        super(reason, null, false, false);
    }
}
