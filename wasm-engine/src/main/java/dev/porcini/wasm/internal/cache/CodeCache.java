package dev.porcini.wasm.internal.cache;

import dev.porcini.wasm.internal.engine.CodeStore;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.ModuleBytes;
import dev.porcini.wasm.internal.text.Escapes;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives each module the code that a folder has for it, and adds to the folder what the module then generates. */
public final class CodeCache implements CodeStore {
    public static final long DEFAULT_BYTES = 512 << 20;

    private final CacheFolder folder;
    private final @Nullable Consumer<String> warningListener;
    private final AtomicBoolean hasWarned = new AtomicBoolean();

    /** Touches no file. The listener hears of the first fault, on any thread. */
    public CodeCache(Path path, long maxBytes, @Nullable Consumer<String> warningListener) {
        folder = new CacheFolder(path, maxBytes);
        this.warningListener = warningListener;
    }

    @Override
    public @Nullable CompiledModule compile(ModuleBytes binary, Engine engine, List<ClassLoader> classPaths) {
        String key;
        CacheEntry entry;
        try {
            folder.open();
            key = CacheKey.of(binary, engine.options());
            entry = folder.read(key);
        } catch (IOException unusable) {
            report(unusable);
            return null;
        }
        ValidModule module =
                entry == null ? engine.validate(binary.bytes()) : engine.reread(binary.bytes(), entry.traits());
        BitSet traits = entry == null ? ValidModule.Body.traitsOf(module.bodies()) : entry.traits();
        return new CompiledModule(module, engine, new CachedClasses(this, key, traits, entry));
    }

    /** Adds classes to what the folder has now, which another process may have changed. */
    void add(String key, BitSet traits, List<CacheEntry.Group> groups) {
        try {
            folder.open();
            folder.write(key, CacheEntry.merge(key, traits, folder.read(key), groups));
        } catch (IOException failure) {
            report(failure);
        }
    }

    private void report(IOException failure) {
        if (warningListener != null && !hasWarned.getAndSet(true)) {
            warningListener.accept("the code cache " + Escapes.briefPassage(folder.toString()) + " cannot be used: "
                    + Escapes.briefPassage(CacheFolder.reasonOf(failure)));
        }
    }
}
