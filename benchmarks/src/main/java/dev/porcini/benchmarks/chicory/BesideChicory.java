package dev.porcini.benchmarks.chicory;

import static dev.porcini.benchmarks.MarkdownTable.figure;

import dev.porcini.benchmarks.MarkdownTable;
import dev.porcini.benchmarks.Project;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code benchmarks/run chicory}. */
@Command(
        name = "chicory",
        description = "Runs the JMH benchmarks on the baseline compiler and on those of Chicory and Endive.")
public final class BesideChicory implements Callable<Integer> {
    private static final List<Contender> PEERS = List.of(Contender.CHICORY, Contender.ENDIVE);

    @Parameters(paramLabel = "TEXT", description = "Runs only the rows whose names contain one of these.")
    private List<String> filters = new ArrayList<>();

    @Option(names = "--jvm-flag", paramLabel = "FLAG", description = "A flag for both engines' JVMs. May be repeated.")
    private List<String> jvmFlags = new ArrayList<>();

    @Option(names = "--once", description = "Does each piece of work once, which only checks the results.")
    private boolean once;

    @Option(names = "--verbose", description = "Shows JMH's own report on standard error.")
    private boolean verbose;

    /** The least of the measured iterations, since a busy machine only ever adds to them. */
    private record Score(double nanoseconds, double bytes) {
        static Score of(RunResult run) {
            return new Score(
                    run.getPrimaryResult().getStatistics().getMin(),
                    Objects.requireNonNull(run.getSecondaryResults().get("gc.alloc.rate.norm"))
                            .getStatistics()
                            .getMin());
        }

        String time() {
            return scaled(nanoseconds, "ns", "us", "ms");
        }

        String allocation() {
            return scaled(Math.rint(bytes), "B", "kB", "MB");
        }
    }

    @Override
    public Integer call() throws IOException {
        List<Match> matches = Match.all().stream().filter(this::isChosen).toList();
        if (matches.isEmpty()) {
            throw new IOException("the rows are "
                    + String.join(", ", Match.all().stream().map(Match::title).toList()));
        }
        System.out.println(MarkdownTable.header(
                "Benchmark",
                "Porcini",
                "Chicory",
                "Times as fast",
                "Endive",
                "Times as fast",
                "Allocates",
                "Chicory",
                "Endive"));
        for (Match match : matches) {
            System.out.println(row(match));
        }
        return 0;
    }

    private boolean isChosen(Match match) {
        String title = match.title().toLowerCase(Locale.ROOT);
        return filters.isEmpty() || filters.stream().anyMatch(text -> title.contains(text.toLowerCase(Locale.ROOT)));
    }

    /** @throws IOException if an engine fails, or they give different results */
    String row(Match match) throws IOException {
        Path log = Files.createTempFile("porcini", ".results");
        try {
            Score porcini = measure(match, Contender.PORCINI, log);
            List<String> times = new ArrayList<>(List.of(match.title(), porcini.time()));
            List<String> allocations = new ArrayList<>(List.of(porcini.allocation()));
            for (Contender peer : PEERS) {
                Score score = measure(match, peer, log);
                times.addAll(List.of(score.time(), figure(score.nanoseconds() / porcini.nanoseconds(), 2)));
                allocations.add(score.allocation());
            }
            List<String> results = Files.readAllLines(log);
            if (results.size() != 1 + PEERS.size() || Set.copyOf(results).size() != 1) {
                throw new IOException(match.title() + ": the results of Porcini, Chicory and Endive are " + results);
            }
            times.addAll(allocations);
            return MarkdownTable.row(times.toArray(String[]::new));
        } finally {
            Files.delete(log);
        }
    }

    private Score measure(Match match, Contender engine, Path log) throws IOException {
        List<String> flags = new ArrayList<>(Project.QUIET_FLAGS);
        flags.add("-Dporcini.root=" + Project.ROOT);
        flags.add("-D" + Contest.RESULTS_PROPERTY + "=" + log);
        // In a heap that is still growing, whichever engine allocates more would pay for page faults.
        flags.addAll(List.of("-Xms256m", "-Xmx1g", "-XX:+AlwaysPreTouch"));
        // The peers would hash each module for a cache that is not in use.
        flags.add("-Dcom.dylibso.chicory.wasm.Parser.DIGEST_ALGORITHM=none");
        flags.add("-Drun.endive.wasm.Parser.DIGEST_ALGORITHM=none");
        flags.addAll(jvmFlags);
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(Pattern.quote(match.contest().getName() + "."))
                .param(Match.PARAMETER, match.work())
                .param("engine", engine.name())
                .jvmArgs(flags.toArray(String[]::new))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true);
        if (once) {
            options.warmupIterations(0).measurementIterations(1).measurementTime(TimeValue.milliseconds(1));
        }
        ByteArrayOutputStream report = new ByteArrayOutputStream();
        PrintStream out = verbose ? System.err : new PrintStream(report, true, StandardCharsets.UTF_8);
        try {
            var format = OutputFormatFactory.createFormatInstance(out, VerboseMode.NORMAL);
            return Score.of(new Runner(options.build(), format).runSingle());
        } catch (RunnerException failure) {
            throw new IOException(
                    match.title() + ": " + failure.getMessage() + "\n" + report.toString(StandardCharsets.UTF_8),
                    failure);
        }
    }

    /** Three digits, in the largest unit that the value reaches. Each unit is a thousand of the one before. */
    static String scaled(double value, String... units) {
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3));
        int unit = 0;
        for (; unit < units.length - 1 && rounded.doubleValue() >= 1000; unit++) {
            rounded = rounded.movePointLeft(3);
        }
        return rounded.stripTrailingZeros().toPlainString() + " " + units[unit];
    }
}
