package dev.porcini.js;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the manual's snippets, in a JVM that has no flag but the one for their assertions. */
class ManualTest {
    @Test
    void theSnippetsRun(@TempDir Path folder) throws IOException, InterruptedException {
        Path root = Path.of(System.getProperty("porcini.root"));
        String pages = Files.readString(root.resolve("README.md"))
                + Files.readString(root.resolve("docs/embedding-javascript.md"))
                + Files.readString(root.resolve("docs/node-platform.md"));
        List<String> snippets = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(pages)
                .results()
                // The distribution's tests run those that need an npm package.
                .filter(match -> !match.group(1).contains("\"node_modules\""))
                .map(match -> "{\n" + match.group(1) + "}\n")
                .toList();
        assertFalse(snippets.isEmpty());
        Path program = Files.writeString(folder.resolve("Snippets.java"), """
                import static java.nio.charset.StandardCharsets.UTF_8;
                import com.oracle.truffle.js.scriptengine.GraalJSScriptEngine;
                import dev.porcini.js.*;
                import dev.porcini.wasm.*;
                import javax.script.ScriptEngineManager;
                import org.graalvm.polyglot.*;
                void main() throws Exception {
                """ + String.join("", snippets) + "}");

        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Process process = new ProcessBuilder(
                        java.toString(), "-ea:...", "-cp", System.getProperty("java.class.path"), program.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile())
                .start();

        assertEquals(0, process.waitFor(), Files.readString(folder.resolve("output")));
    }
}
