package dev.porcini.shell.tools;

import dev.porcini.shell.io.ModuleFile;
import dev.porcini.shell.io.StandardStreams;
import dev.porcini.wasm.internal.binary.DecodedModule;
import dev.porcini.wasm.internal.printing.ModulePrinter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code porcini print}. */
@Command(
        description = "Writes a module as text, with its names, and with its custom sections as annotations. The module"
                + " need not be valid.",
        footer = {"  porcini print app.wasm | less", "  porcini print --fold app.wasm -o app.wat"})
public final class PrintCommand extends Conversion {
    @Option(names = "--fold", description = "Nest operands inside the instructions that take them.")
    boolean folds;

    public PrintCommand(StandardStreams streams) {
        super(streams);
    }

    @Override
    Output.Contents convert(ModuleFile module, Progress progress) {
        DecodedModule decoded = module.decode(features());
        return stream -> ModulePrinter.print(decoded, folds, stream, at -> progress.reach(at, module.binary().length));
    }
}
