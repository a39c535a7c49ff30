package dev.porcini.js.internal.graal.host;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The Java body of a JavaScript function. {@link Js#from} converts its result. */
@FunctionalInterface
public interface HostFunction {
    @Nullable
    Object call(Call call);

    /** A function that returns {@code undefined}. */
    static HostFunction action(Consumer<Call> body) {
        return call -> {
            body.accept(call);
            return null;
        };
    }
}
