package dev.porcini.shell.tools;

import dev.porcini.shell.io.ExitStatus;
import dev.porcini.shell.io.Failure;
import dev.porcini.shell.io.ModuleFile;
import dev.porcini.shell.io.StandardStreams;
import dev.porcini.wasm.internal.syntax.Features;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What the commands share: {@code --features}, {@code --help}, the progress line, and exit status 1 for a failure. */
@Command(sortOptions = false, footerHeading = "%nExamples:%n", usageHelpWidth = 100)
abstract class Tool implements Callable<Integer> {
    static final class FeatureList implements CommandLine.ITypeConverter<Features> {
        @Override
        public Features convert(String list) {
            try {
                return Features.parse(list);
            } catch (IllegalArgumentException e) {
                throw new CommandLine.TypeConversionException(e.getMessage());
            }
        }
    }

    final StandardStreams streams;

    @Option(
            names = "--features",
            paramLabel = "LIST",
            converter = FeatureList.class,
            description = "A set (1.0, 2.0, 3.0 or all), then features to add, or to remove with -NAME.")
    @Nullable
    Features chosenFeatures;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this text.")
    boolean showsHelp;

    Tool(StandardStreams streams) {
        this.streams = streams;
    }

    /** Does the work, and gives the exit status. */
    abstract int run(Progress progress);

    @Override
    public final Integer call() {
        try (Progress progress = new Progress(streams)) {
            return run(progress);
        } catch (Failure e) {
            streams.printError(String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            streams.printError("porcini: out of memory; PORCINI_JAVA_OPTS=-Xmx8g, say, allows more");
        }
        return ExitStatus.FAILED;
    }

    final Features features() {
        return chosenFeatures == null ? Features.ALL : chosenFeatures;
    }

    final ModuleFile read(String file, Progress progress) {
        // Standard input may be waiting for someone to type.
        progress.begin(file.equals(StandardStreams.DASH) ? "" : "reading " + file);
        return ModuleFile.read(file, features(), streams);
    }

    final void validate(ModuleFile module, Progress progress) {
        progress.begin("validating " + module.name());
        for (String warning : module.validate(features())) {
            progress.aside(() -> streams.printError(warning));
        }
    }
}
