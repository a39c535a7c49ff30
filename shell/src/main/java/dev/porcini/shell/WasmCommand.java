package dev.porcini.shell;

import dev.porcini.shell.io.ModuleFile;
import dev.porcini.shell.io.StandardStreams;
import dev.porcini.shell.io.UsageException;
import dev.porcini.shell.programs.ProgramRequest;
import dev.porcini.shell.programs.WasmProgram;
import dev.porcini.wasm.internal.engine.EngineOptions;
import java.util.List;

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
        invocation.allowOnly("--invoke", "-f", "--dir", "--read-only-dir", "--env");
        List<String> operands = invocation.operands();
        ProgramRequest request;
        try {
            request = ProgramRequest.of(
                    operands.getFirst(),
                    operands.subList(1, operands.size()),
                    invocation.values("--invoke"),
                    invocation.has("-f"),
                    invocation.values("--env"),
                    invocation.values("--dir"),
                    invocation.values("--read-only-dir"),
                    invocation.engineOptions(EngineOptions.DEFAULT));
        } catch (IllegalArgumentException mistake) {
            throw new UsageException(String.valueOf(mistake.getMessage()));
        }
        return WasmProgram.run(request, StandardStreams.ofProcess());
    }
}
