package dev.porcini.js.internal.graal.wasm.boundary;

import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.offheap.MemoryQuota;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;

/** The memories that one realm has made, and the quota that it shares with its workers. */
public final class RealmMemories {
    private final MemoryQuota quota;
    private final Set<Memory> unshared = Collections.newSetFromMap(new WeakHashMap<>());

    public RealmMemories(MemoryQuota quota) {
        this.quota = quota;
    }

    public MemoryQuota quota() {
        return quota;
    }

    public synchronized void add(Memory memory) {
        if (!memory.isShared()) {
            unshared.add(memory);
        }
    }

    /** Gives back the pages of the memories that no other realm can have, once the context has been closed. */
    public synchronized void close() {
        for (Memory memory : unshared) {
            memory.close(null);
        }
    }
}
