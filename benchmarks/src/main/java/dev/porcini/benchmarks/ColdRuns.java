package dev.porcini.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts the processes for {@link FirstResult}, taking turns between V8, this checkout and an earlier one. */
final class ColdRuns implements AutoCloseable {
    private static final int EMPTY_RUNS_PER_ROUND = 5;

    /**
     * The best times of one piece of work, in milliseconds.
     *
     * @param before NaN if there is no earlier checkout, or it fails at this work
     */
    record Times(String name, double porcini, double v8, double before) {}

    private interface Run {
        double time(List<String> command) throws IOException, InterruptedException;
    }

    private final Path root;
    private final @Nullable Path earlier;
    private final int rounds;
    private final Path cache = Files.createTempDirectory("porcini-code");

    ColdRuns(Path root, @Nullable Path earlier, int rounds) throws IOException {
        this.root = root;
        this.earlier = earlier == null ? null : earlier.toAbsolutePath();
        this.rounds = rounds;
    }

    List<Times> firstResults(Workloads drivers, List<String> names, List<String> flags, boolean isStored)
            throws IOException, InterruptedException {
        prepare(flags);
        List<Times> all = new ArrayList<>();
        for (String name : names) {
            Run run = command -> drivers.run(command, name, 0).firstResultMs();
            if (isStored) {
                var _ = run.time(launcher(root, flags, true));
            }
            all.add(compare(name, run, drivers.v8(), flags, isStored, rounds));
        }
        return all;
    }

    Times emptyProcess(Workloads drivers) throws IOException, InterruptedException {
        prepare(List.of());
        Run run = command -> {
            long start = System.nanoTime();
            Processes.output(command, "-e", "1");
            return (System.nanoTime() - start) / 1e6;
        };
        return compare("", run, List.of(drivers.node().toString()), List.of(), false, rounds * EMPTY_RUNS_PER_ROUND);
    }

    /** The times in the same context and in a new one. V8 always stays in one, which favours it. */
    List<Times> again(Workloads drivers, String name, @Nullable Path glue, double seconds)
            throws IOException, InterruptedException {
        prepare(List.of());
        Path script = root.resolve("benchmarks/again.mjs");
        String driver =
                drivers.folder().resolve("packages/" + name + ".mjs").toUri().toString();
        String unload = glue == null ? "" : glue.toUri().toString();
        Timing v8 = Timing.of(drivers.v8(), script, "same", seconds / 4, driver, unload);
        List<Times> both = new ArrayList<>();
        for (String where : List.of("same", "new")) {
            Timing own = Timing.of(launcher(root, List.of(), false), script, where, seconds, driver, unload);
            both.add(new Times(name, own.milliseconds(), own.milliseconds() / own.ratioTo(v8, name), Double.NaN));
        }
        return both;
    }

    private Times compare(String name, Run run, List<String> peer, List<String> flags, boolean isStored, int count)
            throws IOException, InterruptedException {
        double own = Double.POSITIVE_INFINITY;
        double v8 = Double.POSITIVE_INFINITY;
        double before = isStored ? Double.NaN : Double.POSITIVE_INFINITY;
        for (int round = 0; round < count; round++) {
            v8 = Math.min(v8, run.time(peer));
            own = Math.min(own, run.time(launcher(root, flags, isStored)));
            before = Double.isNaN(before) ? before : Math.min(before, timeOfEarlier(run, flags));
        }
        return new Times(name, own, v8, before);
    }

    private double timeOfEarlier(Run run, List<String> flags) throws InterruptedException {
        try {
            return earlier == null ? Double.NaN : run.time(launcher(earlier, flags, false));
        } catch (IOException cannotRunIt) {
            return Double.NaN;
        }
    }

    /** Lets each launcher build and train, so that no measured run does. */
    private void prepare(List<String> flags) throws IOException, InterruptedException {
        Processes.output(launcher(root, flags, false), "-e", "");
        if (earlier != null) {
            Processes.output(launcher(earlier, flags, false), "-e", "");
        }
    }

    private List<String> launcher(Path checkout, List<String> flags, boolean isStored) {
        return Workloads.launcher(checkout, flags, isStored ? cache : null);
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.list(cache)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(cache);
    }
}
