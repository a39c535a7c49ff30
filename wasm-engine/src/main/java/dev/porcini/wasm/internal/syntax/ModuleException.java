package dev.porcini.wasm.internal.syntax;

import java.util.Arrays;

/** Why some bytes are no usable module. The message is kept in parts, and joined only if somebody reads it. */
public final class ModuleException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The phase that refused the module. */
    public enum Kind {
        MALFORMED,
        INVALID
    }

    private final Kind kind;
    private final int offset;
    private final transient Object[] parts;

    /** @param parts the reason, in which an {@link Integer} is unsigned, as indices and counts are */
    public ModuleException(Kind kind, int offset, Object... parts) {
        // Fuzzers cause these by the million, and the Java stack says nothing about the module.
        super(null, null, false, false);
        this.kind = kind;
        this.offset = offset;
        this.parts = parts;
    }

    /** The same error at a known place, with {@code context} after its reason. */
    public ModuleException at(int place, Object... context) {
        Object[] joined = Arrays.copyOf(parts, parts.length + context.length);
        System.arraycopy(context, 0, joined, parts.length, context.length);
        return new ModuleException(kind, place, joined);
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
        StringBuilder reason = new StringBuilder();
        for (Object part : parts) {
            reason.append(part instanceof Integer index ? Integer.toUnsignedString(index) : part);
        }
        return reason.toString();
    }

    @Override
    public String getMessage() {
        return reason() + " (at offset " + offset + ")";
    }
}
