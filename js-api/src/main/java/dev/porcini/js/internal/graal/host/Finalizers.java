package dev.porcini.js.internal.graal.host;

import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.js.runtime.builtins.FinalizationRecord;
import com.oracle.truffle.js.runtime.builtins.JSFinalizationRegistry;
import com.oracle.truffle.js.runtime.builtins.JSFinalizationRegistryObject;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Runs the callbacks of a realm's {@code FinalizationRegistry} objects. GraalJS would let one that throws end whatever
 * was running at the time, and would forget the others that were due.
 */
final class Finalizers {
    private final List<WeakReference<JSFinalizationRegistryObject>> registries = new ArrayList<>();

    void add(JSFinalizationRegistryObject registry) {
        registries.add(new WeakReference<>(registry));
    }

    void run(Consumer<Object> onError) {
        // A callback may make another registry, which goes to the end.
        for (int i = registries.size() - 1; i >= 0; i = Math.min(i, registries.size()) - 1) {
            JSFinalizationRegistryObject registry = registries.get(i).get();
            if (registry == null) {
                registries.remove(i);
            } else if (registry.getReferenceQueue().poll() != null) {
                cleanUp(registry, onError);
            }
        }
    }

    private static void cleanUp(JSFinalizationRegistryObject registry, Consumer<Object> onError) {
        while (registry.getReferenceQueue().poll() != null) {}
        FinalizationRecord cell;
        while ((cell = JSFinalizationRegistry.removeCellEmptyTarget(registry)) != null) {
            try {
                JsValues.call(registry.getCleanupCallback().callback(), cell.getHeldValue());
            } catch (AbstractTruffleException e) {
                if (!JsValues.isCatchable(e)) {
                    throw e;
                }
                onError.accept(JsValues.caught(e));
            }
        }
    }
}
