package dev.porcini.wasm.internal.printing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.porcini.wasm.internal.binary.DecodedModule;
import dev.porcini.wasm.internal.binary.ModuleDecoder;
import dev.porcini.wasm.internal.binary.SectionKind;
import dev.porcini.wasm.internal.script.ScriptRunner;
import dev.porcini.wasm.internal.script.Scripts;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.text.Source;
import dev.porcini.wasm.internal.text.TextModule;
import dev.porcini.wasm.internal.text.TextOptions;
import dev.porcini.wasm.internal.validation.Validator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/**
 * wabt reads our text and we read its text, for the features that it has. Of each script this takes the largest such
 * module, or as many as the property {@code wabt.modules} says.
 */
class WabtTest {
    private static final int MODULES_PER_SCRIPT = Integer.getInteger("wabt.modules", 1);
    private static final Features COMMON =
            Features.parse("2.0,tail-call,extended-const,multi-memory,memory64,legacy-exceptions,threads");
    private static final List<String> FLAGS = Stream.of(
                    "tail-call", "extended-const", "multi-memory", "memory64", "exceptions", "threads")
            .map(feature -> "--enable-" + feature)
            .toList();

    @TempDir
    Path folder;

    @Test
    void bothWays() throws IOException, InterruptedException {
        assumeTrue(isInstalled() || "true".equals(System.getenv("CI")), "wabt is not installed");
        List<Path> scripts = new ArrayList<>(ScriptRunner.scriptsIn(Scripts.OWN));
        scripts.addAll(ScriptRunner.scriptsIn(Scripts.published()));
        List<Executable> comparisons = new ArrayList<>();
        for (Path script : scripts) {
            List<Map.Entry<Integer, byte[]>> modules = Scripts.modulesIn(script).entrySet().stream()
                    .filter(module -> Validator.isValid(module.getValue(), COMMON, Limits.CORE))
                    .sorted(Comparator.comparingInt(module -> -module.getValue().length))
                    .limit(MODULES_PER_SCRIPT)
                    .toList();
            for (Map.Entry<Integer, byte[]> module : modules) {
                // What wabt itself cannot take to text and back unchanged, it does not have.
                byte[] itsText = wabt("wasm2wat", module.getValue());
                if (canonical(module.getValue())
                        .equals(canonical(itsText == null ? null : wabt("wat2wasm", itsText)))) {
                    comparisons.add(() -> compare(script + ":" + module.getKey(), module.getValue(), itsText));
                }
            }
        }
        System.out.println("compared " + comparisons.size() + " modules with wabt");
        assertTrue(comparisons.size() > scripts.size() / 2, "wabt took only " + comparisons.size() + " modules");
        assertAll(comparisons);
    }

    private void compare(String place, byte[] binary, byte[] itsText) throws IOException, InterruptedException {
        String expected = canonical(binary);
        for (byte[] text : Arrays.asList(itsText, wabt("wasm2wat", binary, "--fold-exprs"))) {
            byte[] ours =
                    TextModule.parse(Source.decode(text), TextOptions.DEFAULT).binary();
            assertEquals(expected, canonical(ours), place + ", its text");
        }
        for (boolean folded : List.of(false, true)) {
            String text = ModulePrinter.toText(binary, folded);
            // Quoted identifiers are newer than it is.
            byte[] readable = (text.contains("$\"") ? canonical(binary) : text).getBytes(UTF_8);
            assertEquals(expected, canonical(wabt("wat2wasm", readable, "--enable-annotations")), place + ", our text");
        }
    }

    /** A module's text without its names and other custom sections, which wabt does not keep. */
    private static String canonical(byte @Nullable [] binary) {
        if (binary == null) {
            return "refused";
        }
        ByteArrayOutputStream stripped = new ByteArrayOutputStream();
        stripped.write(binary, 0, 8);
        try {
            for (DecodedModule.Section section :
                    ModuleDecoder.decode(binary, Features.ALL, Limits.CORE).sections()) {
                if (section.kind() != SectionKind.CUSTOM) {
                    stripped.write(binary, section.offset(), section.end() - section.offset());
                }
            }
        } catch (ModuleException e) {
            return "malformed";
        }
        return ModulePrinter.toText(stripped.toByteArray(), false);
    }

    /** Gives null where the tool refuses its input. */
    private byte @Nullable [] wabt(String tool, byte[] input, String... options)
            throws IOException, InterruptedException {
        Path in = Files.write(folder.resolve("in"), input);
        Path out = folder.resolve("out");
        List<String> command = new ArrayList<>(List.of(tool, in.toString(), "-o", out.toString()));
        command.addAll(FLAGS);
        command.addAll(List.of(options));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        return process.waitFor() == 0 ? Files.readAllBytes(out) : null;
    }

    private boolean isInstalled() throws InterruptedException {
        try {
            return wabt("wat2wasm", "(module)".getBytes(UTF_8)) != null;
        } catch (IOException notFound) {
            return false;
        }
    }
}
