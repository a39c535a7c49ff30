package dev.porcini.wasm.internal.syntax;

/** Why some bytes are no usable module. */
public final class ModuleException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The phase that refused the module. */
    public enum Kind {
        MALFORMED,
        INVALID
    }

    private final Kind kind;
    private final int offset;
    private final String reason;

    public ModuleException(Kind kind, int offset, String reason) {
        // Fuzzers cause these by the million, and the Java stack says nothing about the module.
        super(null, null, false, false);
        this.kind = kind;
        this.offset = offset;
        this.reason = reason;
    }

    public Kind kind() {
        return kind;
    }

    /** Where the offending item starts in the module. */
    public int offset() {
        return offset;
    }

    /** The cause, which starts with the reference interpreter's words. */
    public String reason() {
        return reason;
    }

    @Override
    public String getMessage() {
        return reason + " (at offset " + offset + ")";
    }
}
