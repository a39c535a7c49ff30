package dev.porcini.shell;

import dev.porcini.shell.io.StandardStreams;
import dev.porcini.shell.tools.CompileCommand;
import dev.porcini.shell.tools.DoctorCommand;
import dev.porcini.shell.tools.JvmOptionsCommand;
import dev.porcini.shell.tools.ObjdumpCommand;
import dev.porcini.shell.tools.ParseCommand;
import dev.porcini.shell.tools.PrintCommand;
import dev.porcini.shell.tools.ValidateCommand;
import dev.porcini.shell.tools.WastCommand;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The subcommands. Each is a picocli command, and only the one that is asked for is loaded. */
public final class Tools {
    private Tools() {}

    /** The {@code jit-test} command, whose module depends on this one. */
    public interface Harness extends Callable<Integer> {}

    static @Nullable Object named(String name) {
        return switch (name) {
            case "wast" -> new WastCommand(StandardStreams.ofProcess());
            case "validate" -> new ValidateCommand(StandardStreams.ofProcess());
            case "parse" -> new ParseCommand(StandardStreams.ofProcess());
            case "print" -> new PrintCommand(StandardStreams.ofProcess());
            case "objdump" -> new ObjdumpCommand(StandardStreams.ofProcess());
            case "compile" -> new CompileCommand(StandardStreams.ofProcess());
            case "jit-test" -> ServiceLoader.load(Harness.class).findFirst().orElse(null);
            case "doctor" -> isScript(name) ? null : new DoctorCommand(StandardStreams.ofProcess());
            case "jvm-options" -> isScript(name) ? null : new JvmOptionsCommand(StandardStreams.ofProcess());
            default -> null;
        };
    }

    /** Earlier releases ran a script of such a name, so it still goes first. */
    private static boolean isScript(String name) {
        return Files.isRegularFile(Path.of(name));
    }
}
