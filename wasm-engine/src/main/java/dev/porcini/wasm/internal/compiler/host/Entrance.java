package dev.porcini.wasm.internal.compiler.host;

import dev.porcini.wasm.internal.runtime.Code;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.offheap.Occupancy;
import org.jspecify.annotations.Nullable;

/** The steps round a call from Java to one function. The methods of an {@link EntranceClass} take them in this order. */
public abstract class Entrance {
    /** Starts a visit. */
    public abstract Occupancy.Visitor arrive();

    /** Refuses an argument that is a reference of the wrong type. */
    public abstract void check(int index, @Nullable Object reference);

    public abstract Code enter();

    public abstract WasmFunction function();

    /** Ends a visit in which one of the steps or the call has failed, and gives what to throw. */
    public abstract Throwable fail(Throwable thrown, Occupancy.Visitor visitor);
}
