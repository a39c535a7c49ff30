package dev.porcini.wasm.internal.aot;

import dev.porcini.wasm.internal.engine.CodeStore;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.ModuleBytes;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The code that {@code porcini compile} and the Maven plugin store, found by the digest of a module's bytes. */
public final class ClassPathCode implements CodeStore {
    /** Most class paths have no stored code, and their modules then need no digest. */
    private final Map<ClassLoader, Boolean> hasIndex = Collections.synchronizedMap(new WeakHashMap<>());

    @Override
    public @Nullable CompiledModule compile(ModuleBytes binary, Engine engine, List<ClassLoader> classPaths) {
        Set<ClassLoader> loaders = new LinkedHashSet<>(classPaths);
        loaders.add(ClassPathCode.class.getClassLoader());
        for (ClassLoader loader : loaders) {
            try {
                StoredModule stored = loader != null && hasIndex(loader) ? StoredModule.indexed(binary, loader) : null;
                if (stored != null) {
                    return stored.loadIfUsable(engine);
                }
            } catch (JarException unusable) {
                engine.warn("stored code is not used: " + unusable.getMessage());
                return null;
            }
        }
        return null;
    }

    private boolean hasIndex(ClassLoader loader) {
        Boolean known = hasIndex.get(loader);
        if (known == null) {
            known = loader.getResource(Layout.INDEX_MARKER) != null;
            hasIndex.put(loader, known);
        }
        return known;
    }
}
