package dev.porcini.wasm.internal.engine;

import dev.porcini.wasm.internal.compiler.ModuleCode;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.SequencedSet;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The code of one engine's modules, by their bytes: all that is in use, and up to a bound what was asked for last.
 *
 * <p>A checksum finds the one candidate, and its bytes decide. That is as sure as a digest, and a JVM that has just started
 * does it many times faster.
 */
final class ModuleCache {
    /** What a module counts beside its bytes, for its class loader and the classes that even the smallest has. */
    static final long OVERHEAD_BYTES = 256 << 10;

    private final long maxKeptBytes;
    private final Map<Long, Entry> entries = new HashMap<>();
    private final ReferenceQueue<ModuleCode> unloaded = new ReferenceQueue<>();

    /** The least recently used comes first. */
    private final SequencedSet<Entry> kept = new LinkedHashSet<>();

    private long keptBytes;

    ModuleCache(long maxKeptBytes) {
        this.maxKeptBytes = maxKeptBytes;
    }

    static long keyOf(byte[] bytes) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes);
        return (long) bytes.length << Integer.SIZE | checksum.getValue();
    }

    @Nullable
    ModuleCode find(long key, byte[] bytes) {
        Entry entry;
        synchronized (this) {
            entry = entries.get(key);
        }
        ModuleCode code = entry == null ? null : entry.get();
        if (entry == null || code == null || !Arrays.equals(code.module().bytes(), bytes)) {
            return null;
        }
        keep(entry, code);
        return code;
    }

    /** Returns the code that all users of these bytes share, which is another thread's if that came first. */
    synchronized ModuleCode add(long key, ModuleCode code) {
        ModuleCode earlier = find(key, code.module().bytes());
        if (earlier != null) {
            return earlier;
        }
        for (Reference<?> gone; (gone = unloaded.poll()) != null; ) {
            entries.remove(((Entry) gone).key, gone);
            release((Entry) gone);
        }
        Entry entry = new Entry(key, code, unloaded);
        entries.put(key, entry);
        keep(entry, code);
        return code;
    }

    private synchronized void keep(Entry entry, ModuleCode code) {
        release(entry);
        if (entry.weight <= maxKeptBytes) {
            while (entry.weight > maxKeptBytes - keptBytes) {
                release(kept.getFirst());
            }
            entry.hold = new SoftReference<>(code);
            kept.add(entry);
            keptBytes += entry.weight;
        }
    }

    private void release(Entry entry) {
        if (kept.remove(entry)) {
            keptBytes -= entry.weight;
            entry.hold = null;
        }
    }

    private static final class Entry extends WeakReference<ModuleCode> {
        final long key;
        final long weight;

        /** Soft, so that no kept module is the cause of an {@code OutOfMemoryError}. */
        @SuppressWarnings("UnusedVariable")
        @Nullable
        SoftReference<ModuleCode> hold;

        Entry(long key, ModuleCode code, ReferenceQueue<ModuleCode> queue) {
            super(code, queue);
            this.key = key;
            weight = code.module().bytes().length + OVERHEAD_BYTES;
        }
    }
}
