package dev.porcini.benchmarks;

import dev.porcini.benchmarks.chicory.BesideChicory;
import dev.porcini.benchmarks.growth.Growth;
import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The command behind {@code benchmarks/run}. */
@Command(
        name = "benchmarks/run",
        description = "Runs one benchmark, and prints its table in Markdown.",
        scope = ScopeType.INHERIT,
        showDefaultValues = true,
        subcommands = {
            BesideChicory.class,
            BesideNative.class,
            FirstResult.class,
            Growth.class,
            InstallCost.class,
            MutantValidation.class,
            PackageCheck.class,
            WarmValidation.class
        })
public final class Benchmarks {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this text.")
    boolean help;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmarks())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, _) -> {
                    if (!(failure instanceof IOException)) {
                        throw failure;
                    }
                    System.err.println(command.getCommandSpec().qualifiedName() + ": " + failure.getMessage());
                    return 1;
                })
                .execute(arguments));
    }
}
