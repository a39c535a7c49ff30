package dev.porcini.wasm.internal.script;

/** A command that is well-formed but cannot be carried out, or an assertion that does not hold. */
final class CommandFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    CommandFailure(String message) {
        super(message, null, false, false);
    }
}
