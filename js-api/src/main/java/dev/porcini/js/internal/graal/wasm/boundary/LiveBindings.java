package dev.porcini.js.internal.graal.wasm.boundary;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.MaterializedFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The ES module bindings that show mutable globals. GraalJS reads a binding straight from its module's frame, so the
 * values are copied there whenever control passes from Wasm to JavaScript. A realm that has none pays nothing.
 */
public final class LiveBindings {
    private record Binding(MaterializedFrame environment, int slot, Supplier<Object> value) {}

    private final Assumption none = Assumption.create("no mutable global is exported from an ES module");
    private final List<Binding> bindings = new ArrayList<>();

    public void add(MaterializedFrame environment, int slot, Supplier<Object> value) {
        none.invalidate();
        bindings.add(new Binding(environment, slot, value));
    }

    public void refresh() {
        if (!none.isValid()) {
            copyValues();
        }
    }

    @TruffleBoundary
    private void copyValues() {
        for (Binding binding : bindings) {
            binding.environment().setObject(binding.slot(), binding.value().get());
        }
    }
}
