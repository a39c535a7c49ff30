package dev.porcini.shell.tools;

import dev.porcini.js.Porcini;
import dev.porcini.shell.io.StandardStreams;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prints {@link Porcini#diagnose} for the JVM that the launcher has started. */
@Command(
        description = "Say which of the things that make Porcini fast are active, and which flags the others lack.",
        footerHeading = "%nExamples:%n",
        footer = {"  porcini doctor", "  porcini --no-jit doctor"})
public final class DoctorCommand implements Callable<Integer> {
    private final StandardStreams streams;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this text.")
    boolean showsHelp;

    public DoctorCommand(StandardStreams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() {
        streams.printLine(Porcini.diagnose().stripTrailing());
        return 0;
    }
}
