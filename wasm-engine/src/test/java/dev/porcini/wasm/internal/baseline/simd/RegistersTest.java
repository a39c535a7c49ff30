package dev.porcini.wasm.internal.baseline.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.porcini.wasm.internal.fuzz.Differential;
import dev.porcini.wasm.internal.script.RunScripts;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.validation.ChildJvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs vector code in JVMs with the launcher's flags. The tests' own JVM has none, and so has the scalar form. */
class RegistersTest {
    private static final Path ROOT = Path.of(System.getProperty("porcini.root"));
    private static final String FLAGS = "@" + ROOT.resolve("shell/src/main/launcher/speed.flags");

    @Test
    void everyInstructionAgreesWithTheScalarFormAndAllocatesNothingOnceCompiled() throws Exception {
        assertFalse(VectorRegisters.areAvailable());
        List<String> lines = run(List.of("-Xbatch", "-XX:CompileThresholdScaling=0.2"), EveryInstruction.class);
        assumeTrue(
                !lines.getFirst().equals("registers false"), "this processor has no vector instructions that we use");
        List<String> expected = new ArrayList<>(List.of("registers true"));
        for (Opcode opcode : EveryInstruction.all()) {
            String digest = EveryInstruction.run(opcode, 0).cold();
            expected.add(String.join(" ", opcode.text(), digest, digest, "frugal"));
        }
        assertEquals(
                List.of(),
                lines.stream().filter(line -> !expected.contains(line)).toList());
        assertEquals(expected.size(), lines.size());
    }

    @Test
    void aLoopStopsAllocatingWithinItsFirstCall() throws Exception {
        assertEquals(List.of(3 * LongLoop.ROUNDS + " 0"), run(List.of("-Xbatch"), LongLoop.class));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8_000})
    void vectorsPassThroughControlFlowCallsAndTheStore(int splitThreshold) throws Exception {
        List<String> scripts = new ArrayList<>(
                List.of(ROOT.resolve("wasm-engine/src/test/resources/scripts").toString()));
        if (Files.isDirectory(ROOT.resolve("../shared/spec-tests"))) {
            try (var files = Files.newDirectoryStream(ROOT.resolve("../shared/spec-tests"), "{simd,*relaxed}_*.wast")) {
                files.forEach(file -> scripts.add(file.toString()));
            }
        }
        List<String> lines =
                run(List.of("-Dsplit=" + splitThreshold), RunScripts.class, scripts.toArray(new String[0]));
        assertTrue(lines.getLast().matches("[1-9]\\d+ passed, 0 failed"), () -> String.join("\n", lines));
    }

    @Test
    void generatedModulesGiveTheSameWholeAndSplit() throws Exception {
        List<String> lines = run(List.of(), Differential.class, "1000", "20");
        assertTrue(lines.getLast().startsWith("20 modules agree"), () -> String.join("\n", lines));
    }

    private static List<String> run(List<String> flags, Class<?> main, String... arguments) throws Exception {
        List<String> all = new ArrayList<>(List.of(FLAGS));
        all.addAll(flags);
        return ChildJvm.linesOf(ChildJvm.of(all, main, arguments));
    }
}
