package dev.porcini.wasm.internal.runtime.trap;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;

/** Carries what an import threw through Wasm frames, where it could be taken for a failure of the Wasm code itself. */
public final class HostFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Throwable thrown;

    private HostFailure(Throwable thrown) {
        super(null, null, false, false);
        this.thrown = thrown;
    }

    @TruffleBoundary
    public static HostFailure of(Throwable thrown) {
        return new HostFailure(thrown);
    }

    public Throwable thrown() {
        return thrown;
    }

    /** Throws what the import threw, which is unchecked. */
    public RuntimeException rethrow() {
        if (thrown instanceof Error error) {
            throw error;
        }
        throw (RuntimeException) thrown;
    }
}
