package dev.porcini.shell.tools;

import dev.porcini.shell.io.Failure;
import dev.porcini.shell.io.ModuleFile;
import dev.porcini.shell.io.StandardStreams;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that reads one module and writes one result. */
abstract class Conversion extends Tool {
    @Parameters(paramLabel = "FILE", description = "A module; - is standard input.")
    String input = StandardStreams.DASH;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "The file to write, instead of standard output.")
    String output = StandardStreams.DASH;

    Conversion(StandardStreams streams) {
        super(streams);
    }

    /** Does all that can fail for a fault in the module, and gives what is left to write. */
    abstract Output.Contents convert(ModuleFile module, Progress progress);

    /** For a command whose result is no text. */
    final void refuseTerminal(ModuleFile module) {
        if (output.equals(StandardStreams.DASH) && streams.outIsTerminal()) {
            throw Failure.in(module.name(), "a binary would garble the terminal; name a file with -o");
        }
    }

    @Override
    final int run(Progress progress) {
        Output.Contents contents = convert(read(input, progress), progress);
        // Output into a pipe may end on the terminal too, through a pager.
        progress.begin(output.equals(StandardStreams.DASH) && !streams.outIsFile() ? "" : "writing");
        Output.write(output, streams, contents);
        return 0;
    }
}
