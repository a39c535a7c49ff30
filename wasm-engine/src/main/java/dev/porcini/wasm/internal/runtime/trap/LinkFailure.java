package dev.porcini.wasm.internal.runtime.trap;

/** An import that does not fit. The message names the import, what was expected and what was given. */
public final class LinkFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public LinkFailure(String message) {
        super(message, null, false, false);
    }
}
