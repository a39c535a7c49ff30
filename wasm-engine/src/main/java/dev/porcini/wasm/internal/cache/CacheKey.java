package dev.porcini.wasm.internal.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.wasm.internal.aot.StoredFiles;
import dev.porcini.wasm.internal.compiler.CodeSettings;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.ModuleBytes;
import dev.porcini.wasm.internal.runtime.stopping.Meter;
import java.io.IOException;

/** The SHA-256 of all that a module's generated code depends on. */
final class CacheKey {
    private CacheKey() {}

    static String of(ModuleBytes binary, EngineOptions options) throws IOException {
        String parts = String.join(
                "\n", binary.digest(), StoredFiles.engineBuild(), CodeSettings.ofThisJvm(), settingsOf(options));
        return ModuleBytes.digestOf(parts.getBytes(UTF_8));
    }

    /**
     * The pattern names every option, so a new one does not compile until it has its place here. Features and limits only
     * decide whether a module is accepted, and an engine that has its own validates again. The tiers and the alarms decide
     * what happens around the baseline code, which is all that is stored.
     */
    private static String settingsOf(EngineOptions options) {
        return options
                        instanceof
                        EngineOptions(var _, var _, var _, int splitThreshold, long fuel, long allocation, var _)
                ? splitThreshold + " " + (fuel != Meter.UNLIMITED) + " " + (allocation != Meter.UNLIMITED)
                : "";
    }
}
