package dev.porcini.js.internal.graal.wasm;

import dev.porcini.js.internal.graal.wasm.boundary.WebAssemblyRealm;
import dev.porcini.js.internal.graal.wasm.linking.ModuleObject;
import dev.porcini.js.internal.graal.wasm.memory.MemoryObject;
import dev.porcini.js.internal.graal.wasm.types.WebAssemblyInterfaces;
import dev.porcini.wasm.internal.runtime.Memory;
import org.jspecify.annotations.Nullable;

/** The serialization steps of {@code Module} and of a shared {@code Memory}, for structured cloning. */
final class Serialization {
    private Serialization() {}

    static @Nullable Object serialize(Object value) {
        if (value instanceof ModuleObject module) {
            return module.contents();
        }
        return value instanceof MemoryObject object && object.memory().isShared() ? object.memory() : null;
    }

    static Object deserialize(WebAssemblyRealm realm, Object handle) {
        return handle instanceof Memory memory
                ? MemoryObject.of(realm, memory)
                : new ModuleObject(
                        realm, realm.prototype(WebAssemblyInterfaces.MODULE), (ModuleObject.Contents) handle);
    }
}
