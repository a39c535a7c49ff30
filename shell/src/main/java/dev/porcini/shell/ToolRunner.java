package dev.porcini.shell;

import dev.porcini.shell.io.ExitStatus;
import dev.porcini.shell.io.UsageException;
import dev.porcini.wasm.internal.compiler.TierTrace;
import dev.porcini.wasm.internal.text.Escapes;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/** Runs a subcommand. Options that came before its name count as its own. */
final class ToolRunner {
    private ToolRunner() {}

    static int run(Object tool, Invocation invocation) {
        List<String> arguments = new ArrayList<>();
        for (Invocation.Option option : invocation.options()) {
            arguments.add(option.value() == null ? option.name() : option.name() + "=" + option.value());
        }
        arguments.addAll(invocation.operands().subList(1, invocation.operands().size()));
        // The launcher has acted on this one.
        arguments.remove("--no-jit");
        if (arguments.remove("--trace-tiers")) {
            System.setProperty(TierTrace.PROPERTY, "true");
        }
        CommandLine commandLine = new CommandLine(tool);
        CommandLine.IParameterExceptionHandler usual = commandLine.getParameterExceptionHandler();
        return commandLine
                .setParameterExceptionHandler((mistake, words) -> usual.handleParseException(escaped(mistake), words))
                .setCommandName("porcini " + invocation.operands().getFirst())
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, command, _) -> {
                    if (!(failure instanceof UsageException)) {
                        throw failure;
                    }
                    command.getErr().println("porcini: " + failure.getMessage());
                    return ExitStatus.USAGE_ERROR;
                })
                .execute(arguments.toArray(String[]::new));
    }

    /** Picocli repeats a word that it does not know, and a pattern in the user's shell can make that any file's name. */
    private static CommandLine.ParameterException escaped(CommandLine.ParameterException mistake) {
        String message = Escapes.briefPassage(String.valueOf(mistake.getMessage()));
        return message.equals(mistake.getMessage())
                ? mistake
                : new CommandLine.ParameterException(mistake.getCommandLine(), message);
    }
}
