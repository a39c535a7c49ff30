package dev.porcini.wasm.internal.text;

/** Why some text is no module or script, and where. */
public final class TextException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Source source;
    private final int offset;
    private final String reason;

    TextException(Source source, int offset, String reason) {
        super(null, null, false, false);
        this.source = source;
        this.offset = offset;
        this.reason = reason;
    }

    /** The cause, which starts with the reference interpreter's words. */
    public String reason() {
        return reason;
    }

    public int line() {
        return source.line(offset);
    }

    public int column() {
        return source.column(offset);
    }

    /** Gives {@code file:line:column: reason}, then the line, then a caret. */
    public String describe(String file) {
        return source.describe(file, offset, reason);
    }

    @Override
    public String getMessage() {
        return line() + ":" + column() + ": " + Escapes.forTerminal(reason);
    }
}
