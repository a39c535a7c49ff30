package dev.porcini.shell.programs;

import dev.porcini.wasm.internal.link.EngineOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the command line asks to be run.
 *
 * @param arguments the program's own, or those of the function that is invoked
 * @param invoke the export to call in place of {@code _start} or {@code main}
 * @param showsForms whether to write the module's {@code .wae} form and its text to standard error first
 * @param directories the folders that WASI opens, by the program's names for them
 */
public record ProgramRequest(
        String file,
        List<String> arguments,
        @Nullable String invoke,
        boolean showsForms,
        Map<String, String> environment,
        Map<String, Path> directories,
        EngineOptions options) {}
