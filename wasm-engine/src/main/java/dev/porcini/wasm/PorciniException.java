package dev.porcini.wasm;

import org.jspecify.annotations.Nullable;

/** Any failure that a module can cause. A mistake of the host's own gives one of the JDK's exceptions. */
public abstract sealed class PorciniException extends RuntimeException
        permits CompileException, LinkException, TrapException, ExitException {
    private static final long serialVersionUID = 1L;

    PorciniException(@Nullable String message) {
        super(message);
    }

    /** One that is not mutable has no trace and keeps no suppressed exceptions. */
    PorciniException(String message, boolean isMutable) {
        super(message, null, isMutable, isMutable);
    }
}
