package dev.porcini.shell;

import dev.porcini.shell.io.ExitStatus;
import dev.porcini.shell.io.UsageException;
import dev.porcini.wasm.internal.compiler.TierTrace;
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
        return new CommandLine(tool)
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
}
