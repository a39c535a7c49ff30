package dev.porcini.benchmarks;

import dev.porcini.benchmarks.PackageTable.Row;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "packages",
        description =
                "Runs npm packages as their READMEs say, and checks each against V8's result and docs/packages.md.")
final class PackageCheck implements Callable<Integer> {
    private static final List<String> PLATFORMS = List.of("worker", "node");

    @Parameters(paramLabel = "DRIVER", description = "Only these drivers.")
    private List<String> chosen = new ArrayList<>();

    @Option(
            names = "--folder",
            paramLabel = "DIR",
            description = "Drivers that are installed already. Without it, ../shared/packages is installed in target.")
    private @Nullable Path folder;

    @Option(names = "--no-jit", description = "Use a stock JVM without Graal.")
    private boolean noJit;

    /**
     * How a driver ended.
     *
     * @param failure what it printed, or null if it gave V8's result
     */
    record Outcome(
            String platform, double firstResultMs, @Nullable String failure) {
        boolean isAsPromised(@Nullable Row row) {
            String error = row == null ? null : row.error();
            return error == null ? failure == null : failure != null && failure.contains(error);
        }
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Workloads drivers = folder == null
                ? Workloads.install(Project.ROOT, Workloads.PACKAGES)
                : new Workloads(Project.ROOT, folder.toAbsolutePath());
        List<String> all = drivers.names();
        for (String name : chosen) {
            if (!all.contains(name)) {
                throw new IOException("there is no driver '" + name + "'; there are " + String.join(", ", all));
            }
        }
        List<String> names = chosen.isEmpty() ? all : chosen;
        List<String> flags = noJit ? List.of("--no-jit") : List.of();
        Map<String, Row> table = PackageTable.read(Project.ROOT);
        drivers.prepare(flags);
        System.out.println(MarkdownTable.header("Driver", "Platform", "First result, s", "Outcome"));
        int passed = 0;
        int onWorker = 0;
        int unexpected = 0;
        for (String name : names) {
            Outcome outcome = run(drivers, flags, name, table.get(name));
            boolean promised = outcome.isAsPromised(table.get(name));
            String verdict = outcome.failure() == null ? "V8's result" : promised ? "the documented error" : "an error";
            String seconds = MarkdownTable.figure(outcome.firstResultMs() / 1000, 1);
            System.out.println(MarkdownTable.row(
                    name, outcome.platform(), seconds, promised ? verdict : "UNEXPECTED: " + verdict));
            if (!promised && outcome.failure() != null) {
                System.err.println(outcome.failure());
            }
            passed += outcome.failure() == null ? 1 : 0;
            onWorker += outcome.failure() == null && outcome.platform().equals("worker") ? 1 : 0;
            unexpected += promised ? 0 : 1;
        }
        System.out.printf(
                "%n%d of %d give V8's result, %d of them on the worker platform. Unexpected: %d.%n",
                passed, names.size(), onWorker, unexpected);
        return unexpected == 0 ? 0 : 1;
    }

    /** A driver that the table does not have is tried on each platform in turn. */
    static Outcome run(Workloads drivers, List<String> flags, String name, @Nullable Row row)
            throws InterruptedException {
        List<String> platforms = row == null ? PLATFORMS : List.of(row.platform());
        List<String> failures = new ArrayList<>();
        for (String platform : platforms) {
            List<String> all = new ArrayList<>(flags);
            all.add("--platform=" + platform);
            try {
                return new Outcome(platform, drivers.onPorcini(all, name, 0).firstResultMs(), null);
            } catch (IOException e) {
                failures.add(String.valueOf(e.getMessage()));
            }
        }
        return new Outcome(String.join(", ", platforms), Double.NaN, String.join("\n", failures));
    }
}
