package dev.porcini.wasm;

/** Why some bytes or some text are no usable module. */
public final class CompileException extends PorciniException {
    private static final long serialVersionUID = 1L;

    /** @serial */
    private final int offset;

    CompileException(String message, int offset) {
        super(message);
        this.offset = offset;
    }

    /** Where the offending item starts in a binary module, or -1 for an error in text or in a jar. */
    public int offset() {
        return offset;
    }
}
