package dev.porcini.shell.io;

import dev.porcini.wasm.internal.text.Escapes;

/** A mistake on the command line. The message is for the user. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UsageException(String message) {
        super(Escapes.briefPassage(message), null, false, false);
    }
}
