package dev.porcini.wasm.internal.cache;

import dev.porcini.wasm.internal.cache.CacheEntry.Group;
import dev.porcini.wasm.internal.cache.CacheEntry.Part;
import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.compiler.loader.Version;
import dev.porcini.wasm.internal.runtime.trap.GeneratedCode;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One module's classes from earlier runs, and those of this run that are still to be written. */
final class CachedClasses implements StoredClasses {
    private final CodeCache cache;
    private final String key;
    private final BitSet traits;
    private final @Nullable CacheEntry earlier;
    private List<Group> unwritten = new ArrayList<>();

    CachedClasses(CodeCache cache, String key, BitSet traits, @Nullable CacheEntry earlier) {
        this.cache = cache;
        this.key = key;
        this.traits = traits;
        this.earlier = earlier;
    }

    @Override
    public byte @Nullable [] read(String file) {
        return earlier == null ? null : earlier.read(file);
    }

    @Override
    public boolean hasGates() {
        return true;
    }

    @Override
    public List<Integer> functionsUsedBefore() {
        List<Integer> functions = new ArrayList<>();
        for (Group group : earlier == null ? List.<Group>of() : earlier.groups()) {
            Version version = Version.ofClass(GeneratedCode.PACKAGE + group.name());
            if (version != null) {
                functions.add(version.function());
            }
        }
        return functions;
    }

    @Override
    public void keep(List<ClassEmitter> classes, List<byte[]> files) {
        List<Part> parts = new ArrayList<>();
        for (int i = 0; i < classes.size(); i++) {
            ClassEmitter generated = classes.get(i);
            parts.add(new Part(StoredClasses.fileOf(generated.name(), CLASS), ByteBuffer.wrap(files.get(i))));
            if (!generated.lines().isImplied()) {
                parts.add(new Part(
                        StoredClasses.fileOf(generated.name(), LINES),
                        ByteBuffer.wrap(generated.lines().toBytes())));
            }
        }
        boolean isFirst;
        synchronized (this) {
            isFirst = unwritten.isEmpty();
            unwritten.add(new Group(parts));
        }
        if (isFirst) {
            CacheWriter.schedule(this);
        }
    }

    /** Takes the classes that are waiting, which then count as written. */
    synchronized List<Group> takeUnwritten() {
        List<Group> taken = unwritten;
        unwritten = new ArrayList<>();
        return taken;
    }

    void write() {
        List<Group> groups = takeUnwritten();
        if (!groups.isEmpty()) {
            cache.add(key, traits, groups);
        }
    }
}
