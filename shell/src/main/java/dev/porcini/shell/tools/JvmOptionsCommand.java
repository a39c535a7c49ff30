package dev.porcini.shell.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.shell.io.ExitStatus;
import dev.porcini.shell.io.Failure;
import dev.porcini.shell.io.StandardStreams;
import dev.porcini.wasm.internal.engine.JvmOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code porcini jvm-options}. */
@Command(
        description = "Writes the JVM's flags that make Porcini fast and quiet in your application, for java @FILE.",
        footerHeading = "%nExamples:%n",
        footer = {"  porcini jvm-options -o porcini.args", "  java @porcini.args -jar app.jar"})
public final class JvmOptionsCommand implements Callable<Integer> {
    private static final String JARS_FOLDER = "porcini-graal";

    private final StandardStreams streams;

    @Option(
            names = "-o",
            paramLabel = "FILE",
            description =
                    "Write this file, and copy the jars of Graal that it names into the folder " + JARS_FOLDER
                            + " beside it. A relative FILE gives relative paths. Standard output names the jars where they are.")
    @Nullable
    String file;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this text.")
    boolean showsHelp;

    public JvmOptionsCommand(StandardStreams streams) {
        this.streams = streams;
    }

    @Override
    public Integer call() {
        try {
            String target = file == null ? StandardStreams.DASH : file;
            Path jars = target.equals(StandardStreams.DASH) ? installedJars() : copyJarsBeside(target);
            byte[] text = (String.join("\n", JvmOptions.lines(jars)) + "\n").getBytes(UTF_8);
            Output.write(target, streams, stream -> stream.write(text));
            return 0;
        } catch (Failure e) {
            streams.printError(String.valueOf(e.getMessage()));
            return ExitStatus.FAILED;
        }
    }

    private Path copyJarsBeside(String target) {
        Path source = installedJars();
        try {
            Path folder = Path.of(target).resolveSibling(JARS_FOLDER);
            Files.createDirectories(folder);
            for (String jar : JvmOptions.GRAAL_JARS) {
                Output.write(
                        folder.resolve(jar).toString(), streams, stream -> Files.copy(source.resolve(jar), stream));
            }
            return folder;
        } catch (IOException | InvalidPathException e) {
            throw Failure.of("write", target, e);
        }
    }

    /** They are in one place in the archive, and in another in a checkout. */
    private static Path installedJars() {
        Path root = Path.of(System.getProperty("porcini.root", "")).toAbsolutePath();
        for (String folder : List.of("lib/graal", "shell/target/launcher")) {
            if (Files.isRegularFile(root.resolve(folder).resolve(JvmOptions.GRAAL_JARS.getFirst()))) {
                return root.resolve(folder);
            }
        }
        throw Failure.in("porcini", "Graal's jars are not in this installation; run the command through its launcher");
    }
}
