package dev.porcini.wasm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.porcini.wasm.internal.validation.ChildJvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's snippets and the example as a user does: from source, and from outside the package. */
class ManualTest {
    private static final Path ROOT = Path.of(System.getProperty("porcini.root"));

    private static List<String> run(Path source) throws Exception {
        return ChildJvm.linesOf(ChildJvm.of(List.of("-XX:TieredStopAtLevel=1"), source.toString()));
    }

    @Test
    void theSnippetsPrintWhatTheirCommentsSay(@TempDir Path folder) throws Exception {
        String snippets = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(ROOT.resolve("docs/java-api.md")))
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.joining());
        List<String> expected = Pattern.compile("; // (.*)")
                .matcher(snippets)
                .results()
                .map(match -> match.group(1))
                .toList();
        assertFalse(expected.isEmpty());
        Path source = Files.writeString(
                folder.resolve("Manual.java"),
                "import dev.porcini.wasm.*;\nimport org.graalvm.polyglot.*;\nimport org.graalvm.polyglot.proxy.*;\n"
                        + "void main() throws Throwable {\n" + snippets + "}");
        assertEquals(expected, run(source));
    }

    @Test
    void theExampleSurvivesItsPlugIn() throws Exception {
        assertEquals(
                List.of(
                        "plug-in: reached 1",
                        "27 takes 111 steps and 113 units of fuel",
                        "0: out of fuel in steps",
                        "plug-in: reached 1",
                        "6 takes 8 steps and 10 units of fuel"),
                run(ROOT.resolve("examples/FuelHost.java")));
    }
}
