package dev.porcini.shell.session;

import dev.porcini.js.internal.url.Url;
import dev.porcini.shell.testing.ShellSettings;
import dev.porcini.wasm.internal.engine.EngineOptions;
import java.io.OutputStream;
import java.util.List;
import org.graalvm.polyglot.Engine;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link Session} is set up.
 *
 * @param location the main script's URL
 * @param sharedEngine from {@link ContextFactory#newEngine}, for sessions that share parsed code
 * @param ownsProcess whether it is the command's own, where {@code quit} ends the JVM and code goes to the user's cache
 */
public record SessionSettings(
        EngineOptions wasm,
        List<String> scriptArgs,
        @Nullable Url location,
        OutputStream out,
        OutputStream err,
        @Nullable Engine sharedEngine,
        boolean ownsProcess) {
    ShellSettings forFunctions() {
        return new ShellSettings(wasm, scriptArgs, out, err, ownsProcess);
    }
}
