package dev.porcini.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Runs other programs to their end. */
final class Processes {
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private Processes() {}

    /**
     * Returns a program's standard output.
     *
     * @throws IOException if it is missing, fails or hangs, with what it printed
     */
    static String output(List<String> start, Object... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(start);
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        Path out = Files.createTempFile("porcini", ".out");
        Path err = Files.createTempFile("porcini", ".err");
        try {
            Process process = new ProcessBuilder(command)
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            try {
                if (!process.waitFor(PATIENCE) || process.exitValue() != 0) {
                    throw new IOException(
                            String.join(" ", command) + " failed:\n" + new String(Files.readAllBytes(err), UTF_8));
                }
            } finally {
                process.destroyForcibly();
            }
            return Files.readString(out).strip();
        } finally {
            Files.delete(out);
            Files.delete(err);
        }
    }
}
