package dev.porcini.shell.tools;

import dev.porcini.shell.io.ExitStatus;
import dev.porcini.shell.io.Failure;
import dev.porcini.shell.io.ModuleFile;
import dev.porcini.shell.io.StandardStreams;
import dev.porcini.wasm.internal.text.Escapes;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code porcini validate}. */
@Command(
        description =
                "Checks modules, binary or text. The exit status is 0 if all are valid, and 1 if not. A fault in a"
                        + " custom section is only a warning.",
        footer = {"  porcini validate app.wasm lib.wat", "  porcini validate --features 2.0,-simd app.wasm"})
public final class ValidateCommand extends Tool {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A module; - is standard input.")
    List<String> files = new ArrayList<>();

    public ValidateCommand(StandardStreams streams) {
        super(streams);
    }

    @Override
    int run(Progress progress) {
        int status = 0;
        for (String file : files) {
            try {
                ModuleFile module = read(file, progress);
                validate(module, progress);
                if (streams.outIsTerminal()) {
                    progress.aside(() -> streams.printLine(Escapes.forTerminal(module.name()) + ": valid"));
                }
            } catch (Failure e) {
                progress.aside(() -> streams.printError(String.valueOf(e.getMessage())));
                status = ExitStatus.FAILED;
            }
        }
        return status;
    }
}
