package dev.porcini.wasm.internal.wasi;

import dev.porcini.wasm.internal.binary.QuotedName;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * All that a guest is granted.
 *
 * @param arguments the command line, with the program's name first
 * @param directories the host's folders, by the guest's names for them, in the order of their descriptors
 * @param readOnly the names of the folders in which the guest may change nothing
 * @param isTerminal whether the standard stream with a number is a terminal
 * @param inIsTheProcesses whether {@code in} reads this process's standard input, so that the guest may seek in a file there
 */
public record WasiOptions(
        List<String> arguments,
        Map<String, String> environment,
        Map<String, Path> directories,
        Set<String> readOnly,
        InputStream in,
        OutputStream out,
        OutputStream err,
        IntPredicate isTerminal,
        boolean inIsTheProcesses) {
    /** @throws IllegalArgumentException if a string cannot be passed to a guest */
    public WasiOptions {
        arguments = List.copyOf(arguments);
        environment = Collections.unmodifiableMap(new LinkedHashMap<>(environment));
        directories = Collections.unmodifiableMap(new LinkedHashMap<>(directories));
        readOnly = Set.copyOf(readOnly);
        for (String argument : arguments) {
            requireNoZero(argument, "an argument");
        }
        for (Map.Entry<String, String> variable : environment.entrySet()) {
            if (variable.getKey().isEmpty() || variable.getKey().contains("=")) {
                throw new IllegalArgumentException(
                        new QuotedName(variable.getKey()) + " cannot name an environment variable");
            }
            requireNoZero(variable.getKey() + variable.getValue(), "an environment variable");
        }
        for (String name : directories.keySet()) {
            requireNoZero(name, "the name of a folder");
        }
    }

    private static void requireNoZero(String text, String what) {
        if (text.indexOf(0) >= 0) {
            throw new IllegalArgumentException(what + " cannot contain the character U+0000");
        }
    }
}
