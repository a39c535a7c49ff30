package dev.porcini.webidl;

/** The IDL is malformed, or asks for something that the generator cannot write. */
final class IdlException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    IdlException(String message) {
        super(message);
    }
}
