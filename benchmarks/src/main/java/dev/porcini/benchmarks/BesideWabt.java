package dev.porcini.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind {@code benchmarks/beside-wabt}. */
@Command(
        name = "benchmarks/beside-wabt",
        description =
                "Times print and parse beside wasm2wat and wat2wasm, as whole processes. Both parsers read the text"
                        + " that Porcini printed.",
        showDefaultValues = true)
public final class BesideWabt implements Callable<Integer> {
    private static final long USUAL_BYTES = 10_000_000;

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "A binary; the workloads' nearest to 10 MB if there is none.")
    private @Nullable Path given;

    @Option(names = "--rounds", description = "How often each command runs; the best time counts.")
    private int rounds = 3;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this text.")
    boolean help;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new BesideWabt()).execute(arguments));
    }

    @Override
    public Integer call() throws InterruptedException {
        try {
            measure(Path.of(System.getProperty("porcini.root", ".")));
            return 0;
        } catch (IOException e) {
            System.err.println("beside-wabt: " + e.getMessage());
            return 1;
        }
    }

    private void measure(Path root) throws IOException, InterruptedException {
        Path module = given != null
                ? given
                : Collections.min(
                        WorkloadModules.in(Workloads.install(root)),
                        Comparator.comparingLong(file -> Math.abs(file.toFile().length() - USUAL_BYTES)));
        String porcini = root.resolve("porcini").toString();
        Path text = Files.createTempFile("porcini", ".wat");
        Path binary = Files.createTempFile("porcini", ".wasm");
        try {
            System.out.printf(Locale.ROOT, "%s, %.1f MB%n%n", module.getFileName(), Files.size(module) / 1e6);
            System.out.println("| Command | Porcini, s | wabt, s | Ratio |\n| --- | --- | --- | --- |");
            double itsPrint = seconds(module, text, "wasm2wat", "--enable-all", "--no-check");
            row("print", seconds(module, text, porcini, "print"), itsPrint);
            row(
                    "parse",
                    seconds(text, binary, porcini, "parse"),
                    seconds(text, binary, "wat2wasm", "--enable-all", "--debug-names"));
        } finally {
            Files.delete(text);
            Files.delete(binary);
        }
    }

    private static void row(String command, double ours, double its) {
        System.out.printf(Locale.ROOT, "| %s | %.2f | %.2f | %.2f |%n", command, ours, its, ours / its);
    }

    private double seconds(Path input, Path output, String... tool) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(tool));
        command.addAll(List.of(input.toString(), "-o", output.toString()));
        long best = Long.MAX_VALUE;
        for (int round = 0; round < Math.max(1, rounds); round++) {
            long start = System.nanoTime();
            if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
                throw new IOException(String.join(" ", command) + " failed");
            }
            best = Math.min(best, System.nanoTime() - start);
        }
        return best / 1e9;
    }
}
