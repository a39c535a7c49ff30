package dev.porcini.wasm;

import dev.porcini.wasm.internal.runtime.Tag;
import dev.porcini.wasm.internal.runtime.WasmException;
import org.jspecify.annotations.Nullable;

/** The tag of an exception. Two are equal if a handler for one catches the other's exceptions. */
public final class WasmTag {
    final Tag tag;

    WasmTag(Tag tag) {
        this.tag = tag;
    }

    /** Its type. */
    public WasmType.Tag type() {
        return (WasmType.Tag) Types.publish(tag.externType());
    }

    /**
     * Makes an exception for an import to throw, which the Wasm code that called the import can catch.
     *
     * @throws IllegalArgumentException if the boxed values are not of the tag's types
     */
    public TrapException newException(@Nullable Object... payload) {
        WasmException exception = new WasmException(
                tag, JavaTypes.allToWasm(payload, tag.type().asFunc().params()));
        return new TrapException(TrapException.Reason.UNCAUGHT_EXCEPTION, exception.getMessage(), exception);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof WasmTag that && that.tag.equals(tag);
    }

    @Override
    public int hashCode() {
        return tag.hashCode();
    }

    @Override
    public String toString() {
        return tag.externType().toString();
    }
}
