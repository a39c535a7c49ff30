package dev.porcini.shell.io;

import dev.porcini.wasm.internal.cache.CodeCache;
import dev.porcini.wasm.internal.engine.CodeReuse;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The folder in which the command keeps generated code. The launcher's {@code cache-folders.sh} names the same one. */
public final class UserCodeCache {
    private static final String VARIABLE = "PORCINI_CODE_CACHE";

    private UserCodeCache() {}

    /** A folder that the user has named gets a warning if it cannot be used. The default one is silently done without. */
    public static CodeReuse reuse() {
        String choice = variable(VARIABLE);
        boolean isDefault = choice == null || choice.equals("yes");
        try {
            Path folder = choice == null || isDefault ? defaultFolder() : choice.equals("no") ? null : Path.of(choice);
            return folder == null
                    ? CodeReuse.IN_MEMORY
                    : new CodeReuse(
                            CodeReuse.DEFAULT_KEPT_BYTES,
                            List.of(new CodeCache(folder, CodeCache.DEFAULT_BYTES, isDefault ? null : new Warning())));
        } catch (InvalidPathException unnameable) {
            if (!isDefault) {
                new Warning().accept(VARIABLE + " is no path: " + unnameable.getReason());
            }
            return CodeReuse.IN_MEMORY;
        }
    }

    private static @Nullable Path defaultFolder() {
        String caches = variable("XDG_CACHE_HOME");
        caches = caches != null ? caches : variable("LOCALAPPDATA");
        String home = variable("HOME");
        return caches != null
                ? Path.of(caches, "porcini", "code")
                : home != null ? Path.of(home, ".cache", "porcini", "code") : null;
    }

    private static @Nullable String variable(String name) {
        String value = System.getenv(name);
        return value == null || value.isEmpty() ? null : value;
    }

    private static final class Warning implements Consumer<String> {
        @Override
        public void accept(String message) {
            System.err.println("porcini: warning: " + message);
        }
    }
}
