package dev.porcini.wasm.internal.engine;

import java.util.List;

/**
 * Where an engine looks for a module's code before it compiles.
 *
 * @param keptBytes the bound on the modules that stay in memory while nothing uses them
 * @param stores asked in their order
 */
public record CodeReuse(long keptBytes, List<CodeStore> stores) {
    public static final long DEFAULT_KEPT_BYTES = 64 << 20;

    public static final CodeReuse IN_MEMORY = new CodeReuse(DEFAULT_KEPT_BYTES, List.of());
}
