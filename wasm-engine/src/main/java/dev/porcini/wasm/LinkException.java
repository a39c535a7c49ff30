package dev.porcini.wasm;

/** An import or an export that is missing, or whose type does not fit. The message names it, and both types. */
public final class LinkException extends PorciniException {
    private static final long serialVersionUID = 1L;

    LinkException(String message) {
        super(message);
    }
}
