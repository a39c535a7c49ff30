package dev.porcini.shell.programs;

import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.text.Escapes;
import dev.porcini.wasm.internal.text.HostLocale;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the command line asks to be run.
 *
 * @param arguments the program's own, or those of the function that is invoked
 * @param invoke the export to call in place of {@code _start} or {@code main}
 * @param showsForms whether to write the module's {@code .wae} form and its text to standard error first
 * @param directories the folders that WASI opens, by the program's names for them
 * @param readOnly the names of those in which it may change nothing
 */
public record ProgramRequest(
        String file,
        List<String> arguments,
        @Nullable String invoke,
        boolean showsForms,
        Map<String, String> environment,
        Map<String, Path> directories,
        Set<String> readOnly,
        EngineOptions options) {
    /**
     * Takes the values of {@code --invoke}, {@code --env}, {@code --dir} and {@code --read-only-dir} as they were typed.
     *
     * @throws IllegalArgumentException with a message for the user, if one is wrong
     */
    public static ProgramRequest of(
            String file,
            List<String> arguments,
            List<String> invoked,
            boolean showsForms,
            List<String> settings,
            List<String> grants,
            List<String> readOnlyGrants,
            EngineOptions options) {
        if (invoked.size() > 1) {
            throw new IllegalArgumentException("--invoke can be given only once");
        }
        String invoke = invoked.isEmpty() ? null : invoked.getFirst();
        Map<String, Path> directories = directoriesOf("--dir", grants);
        Map<String, Path> readOnly = directoriesOf("--read-only-dir", readOnlyGrants);
        directories.putAll(readOnly);
        return new ProgramRequest(
                file, arguments, invoke, showsForms, environmentOf(settings), directories, readOnly.keySet(), options);
    }

    /** Reads {@code NAME=VALUE}, or {@code NAME} for the value that the variable has here, if it has one. */
    public static Map<String, String> environmentOf(List<String> settings) {
        Map<String, String> variables = new LinkedHashMap<>();
        for (String setting : settings) {
            int equals = setting.indexOf('=');
            String name = equals < 0 ? setting : setting.substring(0, equals);
            if (name.isEmpty()) {
                throw new IllegalArgumentException("--env takes NAME or NAME=VALUE");
            }
            String value = equals < 0 ? inherited(name) : setting.substring(equals + 1);
            if (value != null) {
                variables.put(name, value);
            }
        }
        return variables;
    }

    /** The launcher may have set {@code LC_ALL} for the JVM's sake, and then says what the user had. */
    private static @Nullable String inherited(String name) {
        String replaced = name.equals("LC_ALL") ? System.getProperty("porcini.replacedLocale") : null;
        if (replaced == null) {
            return System.getenv(name);
        }
        return replaced.isEmpty() ? null : replaced;
    }

    /** Reads {@code HOST::GUEST}, or {@code HOST} for a folder that keeps its name. */
    private static Map<String, Path> directoriesOf(String option, List<String> grants) {
        Map<String, Path> directories = new LinkedHashMap<>();
        for (String grant : grants) {
            int separator = grant.indexOf("::");
            String host = separator < 0 ? grant : grant.substring(0, separator);
            if (!new File(host).isDirectory()) {
                throw new IllegalArgumentException(
                        option + ": " + Escapes.quoted(host) + " is not a folder" + HostLocale.adviceFor(host));
            }
            directories.put(separator < 0 ? grant : grant.substring(separator + 2), Path.of(host));
        }
        return directories;
    }
}
