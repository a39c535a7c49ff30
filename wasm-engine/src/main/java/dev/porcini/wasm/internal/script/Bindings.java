package dev.porcini.wasm.internal.script;

import dev.porcini.wasm.internal.text.Escapes;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Things of one kind that a script refers to: by identifier, or without one, the latest. */
final class Bindings<T> {
    private final String kind;
    private final Map<String, T> named = new HashMap<>();
    private @Nullable T latest;

    Bindings(String kind) {
        this.kind = kind;
    }

    void bind(@Nullable String id, T value) {
        latest = value;
        if (id != null) {
            named.put(id, value);
        }
    }

    /** Comes before an attempt to bind, so that what follows a failure cannot pass by using an earlier value. */
    void forget(@Nullable String id) {
        latest = null;
        named.remove(id);
    }

    T get(@Nullable String id) {
        T value = id == null ? latest : named.get(id);
        if (value == null) {
            throw new CommandFailure(
                    id == null ? "no current " + kind : "unknown " + kind + " " + Escapes.briefIdentifier(id));
        }
        return value;
    }
}
