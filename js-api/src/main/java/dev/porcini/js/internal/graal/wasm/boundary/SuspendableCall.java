package dev.porcini.js.internal.graal.wasm.boundary;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A call whose Wasm frames are on a stack of their own, where no JavaScript may run. */
public interface SuspendableCall {
    /** From the call's own stack: runs some work on the JavaScript thread, and returns or throws what it did. */
    @Nullable
    Object onJavaScriptStack(Supplier<@Nullable Object> work);
}
