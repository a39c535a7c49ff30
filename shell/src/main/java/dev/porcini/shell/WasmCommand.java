package dev.porcini.shell;

import dev.porcini.shell.modules.ModuleFile;
import dev.porcini.shell.modules.StandardStreams;
import dev.porcini.shell.programs.ProgramRequest;
import dev.porcini.shell.programs.WasmProgram;
import dev.porcini.wasm.internal.link.EngineOptions;
import dev.porcini.wasm.internal.text.Escapes;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The form of the command that runs a module as a program. */
final class WasmCommand {
    private WasmCommand() {}

    /** Whether the command line names a module, or has an option that only a module takes. */
    static boolean accepts(Invocation invocation) {
        return !invocation.operands().isEmpty()
                && !invocation.has("-e")
                && (ModuleFile.isModuleName(invocation.operands().getFirst()) || invocation.has("--invoke"));
    }

    static int run(Invocation invocation) {
        invocation.allowOnly("--invoke", "-f", "--dir", "--env");
        List<String> operands = invocation.operands();
        List<String> invoked = invocation.values("--invoke");
        if (invoked.size() > 1) {
            throw new UsageException("--invoke can be given only once");
        }
        ProgramRequest request = new ProgramRequest(
                operands.getFirst(),
                operands.subList(1, operands.size()),
                invoked.isEmpty() ? null : invoked.getFirst(),
                invocation.has("-f"),
                environment(invocation.values("--env")),
                directories(invocation.values("--dir")),
                invocation.engineOptions(EngineOptions.DEFAULT));
        return WasmProgram.run(request, StandardStreams.ofProcess());
    }

    /** Reads {@code NAME=VALUE}, or {@code NAME} for the value that the variable has here, if it has one. */
    private static Map<String, String> environment(List<String> settings) {
        Map<String, String> variables = new LinkedHashMap<>();
        for (String setting : settings) {
            int equals = setting.indexOf('=');
            String name = equals < 0 ? setting : setting.substring(0, equals);
            if (name.isEmpty()) {
                throw new UsageException("--env takes NAME or NAME=VALUE");
            }
            String value = equals < 0 ? System.getenv(name) : setting.substring(equals + 1);
            if (value != null) {
                variables.put(name, value);
            }
        }
        return variables;
    }

    /** Reads {@code HOST::GUEST}, or {@code HOST} for a folder that keeps its name. */
    private static Map<String, Path> directories(List<String> grants) {
        Map<String, Path> directories = new LinkedHashMap<>();
        for (String grant : grants) {
            int separator = grant.indexOf("::");
            String host = separator < 0 ? grant : grant.substring(0, separator);
            if (!new File(host).isDirectory()) {
                throw new UsageException("--dir: " + Escapes.quoted(host) + " is not a folder");
            }
            directories.put(separator < 0 ? grant : grant.substring(separator + 2), Path.of(host));
        }
        return directories;
    }
}
