package dev.porcini.wasm.internal.runtime.trap;

/** A table or a memory that is past a limit or does not fit in the machine. JavaScript sees a RangeError. */
public final class ResourceException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ResourceException(String message) {
        super(message, null, false, false);
    }
}
