package dev.porcini.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What a process did. Its standard error is without the launcher's notes on building and training. */
record Run(int status, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("porcini.root"));
    static final String VERSION = System.getProperty("porcini.version");

    /** A command that runs in a folder. Each word is a string, a path or a list of them. */
    static ProcessBuilder command(Path folder, Object... words) {
        List<String> line = new ArrayList<>();
        addWords(List.of(words), line);
        var builder = new ProcessBuilder(line).directory(folder.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }

    /** One of the JDK's tools. */
    static Path tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name);
    }

    static Run java(Path folder, Object... arguments) throws IOException, InterruptedException {
        return of(command(folder, tool("java"), List.of(arguments)), "");
    }

    static Run of(ProcessBuilder command, String input) throws IOException, InterruptedException {
        Path folder = command.directory().toPath();
        Process process = command.redirectInput(
                        Files.writeString(folder.resolve("in"), input).toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile())
                .start();
        try {
            int status = process.waitFor();
            String err = Files.readString(folder.resolve("err")).replaceAll("porcini: (building|preparing) .*\n", "");
            return new Run(status, Files.readString(folder.resolve("out")), err);
        } finally {
            process.destroyForcibly();
        }
    }

    /** The output of a process that must have succeeded. */
    String output() {
        assertEquals(0, status, out + err);
        return out;
    }

    private static void addWords(List<?> words, List<String> line) {
        for (Object word : words) {
            if (word instanceof List<?> several) {
                addWords(several, line);
            } else {
                line.add(word.toString());
            }
        }
    }
}
