package dev.porcini.jittest;

import dev.porcini.shell.Invocation;
import dev.porcini.shell.Tools;
import dev.porcini.shell.io.ExitStatus;
import dev.porcini.shell.io.UsageException;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code porcini jit-test}. */
@Command(
        description =
                "Runs every .js and .mjs test in each tier. Folders named lib, resources and node_modules hold no tests.",
        footer = {
            "",
            "Examples:",
            "  porcini jit-test jit-test/tests",
            "  porcini jit-test --filter memory --wasm-compiler=baseline my-tests",
            "  porcini jit-test --ignore-messages js/src/jit-test/tests/wasm",
        })
public final class JitTestCommand implements Tools.Harness {
    @Parameters(paramLabel = "DIR|FILE", arity = "1..*", description = "Where the tests are.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = "--filter",
            paramLabel = "TEXT",
            description = "Only tests with this in their path. May be repeated.")
    private List<String> filters = new ArrayList<>();

    @Option(names = "--wasm-compiler", paramLabel = "TIERS", description = "Only these tiers. May be repeated.")
    private List<String> compilers = new ArrayList<>();

    @Option(names = "--features", paramLabel = "LIST", description = "The features, unless a test chooses its own.")
    private String features = "all";

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "The time that one run may take (default: 150).")
    private double timeoutSeconds = 150;

    @Option(names = "--slow", description = "Run the tests that are marked slow as well.")
    private boolean slow;

    @Option(names = "--ignore-messages", description = "Check the type of each expected error, but not its text.")
    private boolean ignoresMessages;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this text.")
    boolean help;

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() throws InterruptedException {
        if (!(timeoutSeconds > 0)) {
            throw new UsageException("--timeout must be more than 0");
        }
        List<Tiers> tiers = compilers.isEmpty()
                ? List.of(Tiers.values())
                : compilers.stream()
                        .map(name -> options("--wasm-compiler", name).tiers())
                        .toList();
        var plan = new TestPlan(filters, tiers, options("--features", features));
        List<TestRun> runs =
                paths.stream().flatMap(path -> plan.runsIn(path).stream()).toList();
        if (runs.isEmpty()) {
            throw new UsageException("found no tests" + (filters.isEmpty() ? "" : " that match the filter"));
        }
        return run(runs, Objects.requireNonNull(spec).commandLine().getOut());
    }

    private int run(List<TestRun> runs, PrintWriter out) throws InterruptedException {
        var runner = new TestRunner(Duration.ofMillis((long) (timeoutSeconds * 1000)), slow, ignoresMessages);
        var summary = new Summary();
        for (TestRun run : runs) {
            TestOutcome outcome = runner.run(run);
            summary.add(run, outcome);
            switch (outcome) {
                case TestOutcome.Passed _ -> {}
                case TestOutcome.Skipped(String reason) -> out.println("SKIP " + run.label() + ": " + reason);
                case TestOutcome.Failed(String reason, String output) -> {
                    out.println("FAIL " + run.label() + ": " + reason);
                    output.lines().forEach(line -> out.println("    " + line));
                }
            }
        }
        summary.print(out);
        return summary.hasFailures() ? ExitStatus.FAILED : 0;
    }

    private static EngineOptions options(String flag, String value) {
        return Invocation.parse(List.of(flag, value)).engineOptions(EngineOptions.DEFAULT);
    }
}
