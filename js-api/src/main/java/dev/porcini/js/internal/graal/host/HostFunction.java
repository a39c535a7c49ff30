package dev.porcini.js.internal.graal.host;

import org.jspecify.annotations.Nullable;

/** The Java body of a JavaScript function. {@link Js#from} converts its result. */
@FunctionalInterface
public interface HostFunction {
    @Nullable
    Object call(Call call);
}
