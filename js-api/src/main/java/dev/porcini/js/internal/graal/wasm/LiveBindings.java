package dev.porcini.js.internal.graal.wasm;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.MaterializedFrame;
import java.util.ArrayList;
import java.util.List;

/**
 * The ES module bindings that show mutable globals. GraalJS reads a binding straight from its module's frame, so the
 * values are copied there whenever control passes from Wasm to JavaScript. A realm that has none pays nothing.
 */
final class LiveBindings {
    private record Binding(MaterializedFrame environment, int slot, GlobalObject global) {}

    private final Assumption none = Assumption.create("no mutable global is exported from an ES module");
    private final List<Binding> bindings = new ArrayList<>();

    void add(MaterializedFrame environment, int slot, GlobalObject global) {
        none.invalidate();
        bindings.add(new Binding(environment, slot, global));
    }

    void refresh() {
        if (!none.isValid()) {
            copyValues();
        }
    }

    @TruffleBoundary
    private void copyValues() {
        for (Binding binding : bindings) {
            binding.environment().setObject(binding.slot(), binding.global().value());
        }
    }
}
