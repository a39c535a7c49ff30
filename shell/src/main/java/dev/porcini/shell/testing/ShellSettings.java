package dev.porcini.shell.testing;

import dev.porcini.wasm.internal.engine.EngineOptions;
import java.io.OutputStream;
import java.util.List;

/**
 * What the shell's functions know of their session.
 *
 * @param ownsProcess whether {@code quit} ends the JVM at once, or only the session
 */
public record ShellSettings(
        EngineOptions wasm, List<String> scriptArgs, OutputStream out, OutputStream err, boolean ownsProcess) {}
