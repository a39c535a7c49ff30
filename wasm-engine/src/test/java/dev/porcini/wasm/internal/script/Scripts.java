package dev.porcini.wasm.internal.script;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.porcini.wasm.internal.binary.ModuleDecoder;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.text.Lexer;
import dev.porcini.wasm.internal.text.Source;
import dev.porcini.wasm.internal.text.TextException;
import dev.porcini.wasm.internal.text.Token;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** The scripts that tests draw on, and the modules in them. */
public final class Scripts {
    private static final Path ROOT = Path.of(System.getProperty("porcini.root"));

    /** The project's own scripts. */
    public static final Path OWN = ROOT.resolve("wasm-engine/src/test/resources/scripts");

    private Scripts() {}

    /** The specification's scripts. Outside CI, a test that needs them is skipped where they are absent. */
    public static Path published() {
        return shared("spec-tests");
    }

    /** The scripts of proposals that change what the specification's say, likewise. */
    public static Path proposed() {
        return shared("proposal-tests");
    }

    private static Path shared(String name) {
        Path folder = ROOT.resolve("../shared").resolve(name).normalize();
        assumeTrue(
                Files.isDirectory(folder) || "true".equals(System.getenv("CI")),
                "the published scripts are not in " + folder);
        return folder;
    }

    /** What a test does with one script. */
    public interface Check {
        void run(Path script) throws Exception;
    }

    /** One test for each script under a folder. */
    public static Stream<DynamicTest> each(Path folder, Check check) throws IOException {
        assertTrue(Files.isDirectory(folder), folder + " is missing");
        List<Path> scripts = ScriptRunner.scriptsIn(folder);
        assertFalse(scripts.isEmpty(), folder + " has no scripts");
        return scripts.stream()
                .map(script -> dynamicTest(folder.relativize(script).toString(), () -> check.run(script)));
    }

    /** Every module in a script that decodes with all features on, valid or not, by its line. */
    public static Map<Integer, byte[]> modulesIn(Path script) throws IOException {
        Source source = Source.decode(Files.readAllBytes(script));
        Map<Integer, byte[]> modules = new LinkedHashMap<>();
        Lexer lexer = new Lexer(source, 0, source.bytes().length, false);
        while (lexer.token() != Token.END) {
            int start = lexer.start();
            if (!lexer.clause().equals("module")) {
                lexer.advance();
            } else if (InstanceCommand.read(lexer) == null) {
                wellFormed(ScriptModule.read(lexer, source))
                        .ifPresent(binary -> modules.put(source.line(start), binary));
            }
        }
        return modules;
    }

    private static Optional<byte[]> wellFormed(ScriptModule module) {
        try {
            byte[] binary = module.binary(Features.ALL);
            ModuleDecoder.decode(binary, Features.ALL, Limits.CORE);
            return Optional.of(binary);
        } catch (TextException | ModuleException malformed) {
            return Optional.empty();
        }
    }
}
