package dev.porcini.wasm.internal.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import org.jspecify.annotations.Nullable;

/** An exception that WebAssembly can throw and catch, and the value of an {@code exnref}. */
public final class WasmException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Tag tag;
    private final transient @Nullable Object[] payload;
    private transient @Nullable Object wrapper;

    public WasmException(Tag tag, @Nullable Object[] payload) {
        // Programs throw for control flow, and a stack trace would be most of the cost.
        super("uncaught WebAssembly exception", null, false, false);
        this.tag = tag;
        this.payload = payload;
    }

    /** What {@code throw} calls: a {@code Throwable}'s constructor is not for partial evaluation. */
    @TruffleBoundary
    public static WasmException create(Tag tag, @Nullable Object[] payload) {
        return new WasmException(tag, payload);
    }

    public Tag tag() {
        return tag;
    }

    /** The boxed values, which must not be changed. */
    public @Nullable Object[] payload() {
        return payload;
    }

    /** The one object that stands for this one in the host language, once the host has made it. */
    public @Nullable Object wrapper() {
        return wrapper;
    }

    public void setWrapper(Object value) {
        wrapper = value;
    }
}
