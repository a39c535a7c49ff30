package dev.porcini.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One process that ran a workload and got the expected result each time.
 *
 * @param firstResultMs loading the package and its first job
 * @param steadyMs the fastest job
 * @param peakMiB the peak of resident memory, or NaN where the system does not tell
 */
record Measurement(double firstResultMs, double steadyMs, double peakMiB) {
    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final Duration SAMPLE_INTERVAL = Duration.ofMillis(40);

    /** @throws IOException if the process fails or hangs, with what it printed */
    static Measurement of(ProcessBuilder command, double seconds) throws IOException, InterruptedException {
        Path log = Files.createTempFile("porcini-workload", ".log");
        Process process =
                command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        try {
            long deadline = System.nanoTime() + PATIENCE.toNanos() + (long) (seconds * 1e9);
            double peak = Double.NaN;
            do {
                peak = peakMiB(process, peak);
            } while (!process.waitFor(SAMPLE_INTERVAL) && System.nanoTime() - deadline < 0);
            String output = Files.readString(log);
            if (process.isAlive() || process.exitValue() != 0) {
                String ending = process.isAlive() ? " did not finish" : " exited with " + process.exitValue();
                throw new IOException(String.join(" ", command.command()) + ending + ":\n" + output);
            }
            return new Measurement(field(output, "setupMs") + field(output, "firstMs"), field(output, "bestMs"), peak);
        } finally {
            process.destroyForcibly();
            Files.delete(log);
        }
    }

    /** The better of each figure, since a busy machine only ever makes them worse. */
    Measurement best(Measurement other) {
        return new Measurement(
                Math.min(firstResultMs, other.firstResultMs),
                Math.min(steadyMs, other.steadyMs),
                Math.min(peakMiB, other.peakMiB));
    }

    private static double field(String output, String name) throws IOException {
        Matcher value = Pattern.compile("\"" + name + "\":([0-9.]+)").matcher(output);
        if (!value.find()) {
            throw new IOException("the workload printed no " + name + ":\n" + output);
        }
        return Double.parseDouble(value.group(1));
    }

    /** Linux keeps the high-water mark, so a sample misses only what comes after the last one. */
    private static double peakMiB(Process process, double known) {
        try {
            Matcher mark = Pattern.compile("VmHWM:\\s*(\\d+) kB")
                    .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
            return mark.find() ? Long.parseLong(mark.group(1)) / 1024.0 : known;
        } catch (IOException _) {
            return known;
        }
    }
}
