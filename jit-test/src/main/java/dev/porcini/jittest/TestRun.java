package dev.porcini.jittest;

import dev.porcini.shell.session.JsProgram;
import dev.porcini.shell.session.PlatformSettings;
import dev.porcini.wasm.internal.engine.EngineOptions;
import java.nio.file.Path;
import java.util.List;

/** A test in one configuration, or a test whose directives cannot be followed. */
sealed interface TestRun {
    /** The test's path, and its flags. */
    String label();

    Path file();

    record Ready(
            String label,
            Path file,
            JsProgram program,
            Directives directives,
            EngineOptions options,
            PlatformSettings platform,
            TestLibrary library,
            RunFlags flags,
            List<String> skipConditions)
            implements TestRun {}

    record Broken(String label, Path file, String reason) implements TestRun {}
}
