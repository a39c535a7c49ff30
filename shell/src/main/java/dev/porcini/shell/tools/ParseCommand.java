package dev.porcini.shell.tools;

import dev.porcini.shell.io.ModuleFile;
import dev.porcini.shell.io.StandardStreams;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code porcini parse}. */
@Command(
        description = "Turns text into a binary, with a name section for the identifiers.",
        footer = {"  porcini parse add.wat -o add.wasm", "  echo '(module)' | porcini parse - | porcini objdump -"})
public final class ParseCommand extends Conversion {
    @Option(names = "--no-validate", description = "Write the binary even if the module is invalid.")
    boolean skipsValidation;

    public ParseCommand(StandardStreams streams) {
        super(streams);
    }

    @Override
    Output.Contents convert(ModuleFile module, Progress progress) {
        if (!skipsValidation) {
            validate(module, progress);
        }
        refuseTerminal(module);
        return stream -> stream.write(module.binary());
    }
}
