package dev.porcini.shell.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the examples in the guides as a reader would: saves each listing, types each command, and compares the output. */
class GuideExamplesTest {
    private static final Pattern LISTING =
            Pattern.compile("```(?:wat|java)\n((?:;;|//) (\\S+)\n.*?)```", Pattern.DOTALL);
    private static final Pattern SESSION = Pattern.compile("```console\n(.*?)```", Pattern.DOTALL);

    private static final String PORCINI = """
            exec 2>&1
            java() { "$JAVA" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC "$@"; }
            porcini() {
              java --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow dev.porcini.shell.Main "$@"
            }
            """;

    @ParameterizedTest
    @ValueSource(strings = {"text-format.md", "tools.md", "ahead-of-time.md"})
    void everyCommandPrintsWhatTheGuideSays(String name, @TempDir Path folder)
            throws IOException, InterruptedException {
        String guide = Files.readString(Path.of(System.getProperty("porcini.root"), "docs", name));
        for (MatchResult listing : LISTING.matcher(guide).results().toList()) {
            Files.writeString(folder.resolve(listing.group(2)), listing.group(1));
        }
        String expected = SESSION.matcher(guide)
                .results()
                .map(session -> session.group(1))
                .collect(Collectors.joining());
        assertFalse(expected.isEmpty());
        StringBuilder actual = new StringBuilder();
        for (String line :
                expected.lines().filter(line -> line.startsWith("$ ")).toList()) {
            actual.append(line).append('\n').append(run(line.substring(2), folder));
        }
        assertEquals(expected, actual.toString());
    }

    private static String run(String command, Path folder) throws IOException, InterruptedException {
        // An argument would pass through the locale's encoding, which may be ASCII.
        Path script = Files.writeString(folder.resolve("command.sh"), PORCINI + command);
        ProcessBuilder shell = new ProcessBuilder("bash", script.toString()).directory(folder.toFile());
        shell.environment()
                .put(
                        "JAVA",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString());
        shell.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        Process process = shell.start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        process.waitFor();
        return output;
    }
}
