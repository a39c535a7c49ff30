package dev.porcini.js.internal.graal.host;

import com.oracle.truffle.js.runtime.Errors;
import java.util.Arrays;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** The way into a context for Java code, through a JavaScript function, so that Truffle sees an ordinary call. */
final class ContextEntry {
    private static final Source IDENTITY = Source.newBuilder("js", "value => value", "porcini:identity")
            .internal(true)
            .buildLiteral();

    private final RealmHost host;
    private @Nullable Value entrance;

    ContextEntry(RealmHost host) {
        this.host = host;
    }

    Value perform(NativeFunction action, Object... arguments) {
        if (entrance == null) {
            Context context = host.context();
            context.enter();
            try {
                // Passing the function through a script makes its results JavaScript's values, not the host's.
                entrance = context.eval(IDENTITY).execute(JsValues.function(host, "", ContextEntry::enter));
            } finally {
                context.leave();
            }
        }
        Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
        all[arguments.length] = new Handle(action);
        return entrance.execute(all);
    }

    private static @Nullable Object enter(NativeCall call) {
        try {
            return call.handle(call.count() - 1, NativeFunction.class).call(call);
        } catch (StackOverflowError e) {
            throw Errors.createRangeErrorStackOverflow(e, null);
        }
    }
}
