package dev.porcini.js.internal.graal.host;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The Java body of a JavaScript function. {@link JsValues#from} converts its result. */
@FunctionalInterface
public interface NativeFunction {
    @Nullable
    Object call(NativeCall call);

    /** A function that returns {@code undefined}. */
    static NativeFunction action(Consumer<NativeCall> body) {
        return call -> {
            body.accept(call);
            return null;
        };
    }
}
