package dev.porcini.js.internal.graal.wasm;

import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import dev.porcini.js.internal.graal.compat.Buffers;
import dev.porcini.js.internal.graal.wasm.boundary.WebAssemblyRealm;
import dev.porcini.js.internal.graal.wasm.linking.ModuleObject;
import dev.porcini.js.internal.graal.wasm.memory.BufferGuard;
import dev.porcini.js.internal.graal.wasm.memory.MemoryObject;
import dev.porcini.js.internal.graal.wasm.types.WebAssemblyInterfaces;
import dev.porcini.wasm.internal.runtime.Memory;
import org.jspecify.annotations.Nullable;

/** The serialization steps of {@code Module} and of a shared {@code Memory} and its buffers, for structured cloning. */
final class Serialization {
    private Serialization() {}

    /** The clone of a memory's buffer still belongs to the memory, and grows with it if it is growable. */
    private record MemoryBuffer(Memory memory, int byteLength, int maxByteLength) {}

    static @Nullable Object serialize(Object value) {
        if (value instanceof ModuleObject module) {
            return module.contents();
        }
        MemoryObject owner = BufferGuard.ownerOf(value);
        if (owner != null && value instanceof JSArrayBufferObject.Shared buffer) {
            return new MemoryBuffer(owner.memory(), buffer.getByteLength(), Buffers.maxByteLength(buffer));
        }
        return value instanceof MemoryObject object && object.memory().isShared() ? object.memory() : null;
    }

    static Object deserialize(WebAssemblyRealm realm, Object handle) {
        if (handle instanceof MemoryBuffer buffer) {
            return MemoryObject.of(realm, buffer.memory())
                    .anotherSharedBuffer(buffer.byteLength(), buffer.maxByteLength());
        }
        return handle instanceof Memory memory
                ? MemoryObject.of(realm, memory)
                : new ModuleObject(
                        realm, realm.prototype(WebAssemblyInterfaces.MODULE), (ModuleObject.Contents) handle);
    }
}
