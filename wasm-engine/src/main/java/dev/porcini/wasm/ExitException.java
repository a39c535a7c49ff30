package dev.porcini.wasm;

/** Ends the call in which a program called WASI's {@code proc_exit}, whatever the status. */
public final class ExitException extends PorciniException {
    private static final long serialVersionUID = 1L;

    /** @serial */
    private final int status;

    ExitException(int status) {
        super("the program exited with status " + Integer.toUnsignedString(status));
        this.status = status;
    }

    /** The status that the program gave. */
    public int status() {
        return status;
    }
}
