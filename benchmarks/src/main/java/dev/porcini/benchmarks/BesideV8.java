package dev.porcini.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind {@code benchmarks/beside-v8}. */
@Command(
        name = "benchmarks/beside-v8",
        description =
                "Runs real packages on Porcini and on V8, one after the other, and prints the times and their ratios.",
        showDefaultValues = true,
        footer = {
            "",
            "Examples:",
            "  benchmarks/beside-v8",
            "  benchmarks/beside-v8 --seconds 0 --rounds 3 --flag=--wasm-compiler=baseline sqlite lua",
        })
public final class BesideV8 implements Callable<Integer> {
    @Parameters(paramLabel = "NAME", description = "The workloads to run; all of them if there is none.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--seconds", description = "How long Porcini repeats each job.")
    private double seconds = 45;

    @Option(names = "--v8-seconds", description = "How long V8 repeats each job, but no longer than Porcini.")
    private double v8Seconds = 5;

    @Option(names = "--rounds", description = "How many processes run each workload; the best figures count.")
    private int rounds = 1;

    @Option(names = "--flag", paramLabel = "FLAG", description = "A flag for the porcini command. May be repeated.")
    private List<String> flags = new ArrayList<>();

    @Option(names = "--plain-jvm", description = "Starts the shell with no flag for the JVM at all.")
    private boolean usesPlainJvm;

    @Option(names = "--untuned", description = "Takes seven packages of ../shared/packages in place of the workloads.")
    private boolean takesUntuned;

    @Option(names = "--dir", description = "An installed folder of other workloads, laid out as the shared ones are.")
    private @Nullable Path folder;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this text.")
    boolean help;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new BesideV8())
                .setExecutionExceptionHandler((failure, _, _) -> {
                    System.err.println("beside-v8: " + failure.getMessage());
                    return 1;
                })
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path root = Path.of(System.getProperty("porcini.root", "."));
        String set = takesUntuned ? Workloads.PACKAGES : Workloads.WORKLOADS;
        Workloads workloads = folder == null ? Workloads.install(root, set) : new Workloads(root, folder);
        List<String> known = workloads.names();
        if (!known.containsAll(names)) {
            throw new IOException("the workloads are " + String.join(", ", known));
        }
        List<String> chosen = !names.isEmpty() ? names : takesUntuned ? Workloads.UNTUNED : known;
        List<Comparison> comparisons = new ArrayList<>();
        workloads.prepare(flags);
        System.out.println(Comparison.header());
        for (String name : chosen) {
            try {
                comparisons.add(compare(workloads, name));
                System.out.println(comparisons.getLast().row());
            } catch (IOException e) {
                System.err.println(name + " failed: " + e.getMessage());
            }
        }
        if (comparisons.size() < chosen.size()) {
            return 1;
        }
        System.out.println(Comparison.summary(comparisons));
        return 0;
    }

    private Comparison compare(Workloads workloads, String name) throws IOException, InterruptedException {
        double peerSeconds = Math.min(seconds, v8Seconds);
        Measurement v8 = workloads.onV8(name, peerSeconds);
        Measurement porcini = onPorcini(workloads, name);
        for (int round = 1; round < rounds; round++) {
            v8 = v8.best(workloads.onV8(name, peerSeconds));
            porcini = porcini.best(onPorcini(workloads, name));
        }
        return new Comparison(name, porcini, v8);
    }

    private Measurement onPorcini(Workloads workloads, String name) throws IOException, InterruptedException {
        return usesPlainJvm ? workloads.onPlainJvm(flags, name, seconds) : workloads.onPorcini(flags, name, seconds);
    }
}
