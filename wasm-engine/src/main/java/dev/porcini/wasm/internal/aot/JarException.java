package dev.porcini.wasm.internal.aot;

/** Why a module cannot be taken from a jar. The message is for the user. */
public final class JarException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    JarException(String message) {
        super(message, null, false, false);
    }
}
