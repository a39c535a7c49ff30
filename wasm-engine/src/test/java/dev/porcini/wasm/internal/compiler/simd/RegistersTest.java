package dev.porcini.wasm.internal.compiler.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.internal.aot.JarWriter;
import dev.porcini.wasm.internal.compiler.TierTrace;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.fuzz.Differential;
import dev.porcini.wasm.internal.script.RunScripts;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.validation.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs vector code in JVMs with the launcher's flags. The tests' own JVM has none, and so has the scalar form. */
class RegistersTest {
    private static final Path ROOT = Path.of(System.getProperty("porcini.root"));
    private static final String FORCE = "-Dporcini.vectors.force=";
    private static final String TRAP = "[wasm-function[0]:0x51]";

    /** Prints whether its JVM has vector registers. */
    public static final class Probe {
        private Probe() {}

        public static void main(String[] arguments) {
            System.out.println(VectorRegisters.areAvailable());
        }
    }

    @BeforeAll
    static void requireRegisters() throws Exception {
        List<String> hasRegisters = run(List.of(), Probe.class);
        boolean mustHaveThem = "true".equals(System.getenv("CI")) && hasAvx2();
        assumeFalse(
                hasRegisters.equals(List.of("false")) && !mustHaveThem,
                "this JVM has no vector instructions that we use");
        assertEquals(List.of("true"), hasRegisters, "whether the launcher's flags give vector registers");
    }

    /** Asks the system, since it is the JVM's answer that is in question. */
    private static boolean hasAvx2() throws IOException {
        Path processors = Path.of("/proc/cpuinfo");
        return Files.isReadable(processors) && Files.readString(processors).contains(" avx2 ");
    }

    @Test
    void everyInstructionAgreesWithTheScalarFormAndAllocatesNothingOnceCompiled() throws Exception {
        assertFalse(VectorRegisters.areAvailable());
        List<String> lines =
                run(List.of(FORCE + "calls", "-Xbatch", "-XX:CompileThresholdScaling=0.2"), EveryInstruction.class);

        List<String> expected = new ArrayList<>();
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
    void aLongCallMovesToRegistersAndStopsAllocating() throws Exception {
        assertEquals(
                List.of("baseline", "vectors in registers, from the loop at 0x25", "150000000 0 " + TRAP),
                stepsOf(List.of(), 1, 50_000_000).stream()
                        .filter(step -> !step.equals("vectors in registers"))
                        .toList());
    }

    @Test
    void manyShortCallsMoveToRegistersAndStopAllocating() throws Exception {
        assertEquals(List.of("baseline", "vectors in registers", "30 0 " + TRAP), stepsOf(List.of(), 5_000_000, 10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"calls", "loops"})
    void storedCodeMovesToRegistersAndNeedsNoOtherCompiling(String force, @TempDir Path folder) throws Exception {
        Path jar = folder.resolve("hot.jar");
        try (JarWriter writer = new JarWriter(Files.newOutputStream(jar))) {
            writer.addModule(
                    "hot",
                    new Engine(EngineOptions.DEFAULT).validate(WasmEngine.parse(HotVectors.TEXT)),
                    EngineOptions.DEFAULT,
                    _ -> {});
        }
        List<String> lines = run(
                List.of(FORCE + force, "-D" + TierTrace.PROPERTY + "=true"),
                HotVectors.class,
                "1",
                "3",
                jar.toString());
        assertTrue(
                String.join("\n", lines)
                        .matches("(.*: baseline, from stored code\n(.*: vectors in registers.*\n)+)+9 \\d+ "
                                + Pattern.quote(TRAP)),
                lines::toString);
    }

    @Test
    void aFunctionThatIsNotHotStaysScalar() throws Exception {
        List<String> steps = stepsOf(List.of(), 1, 100_000);
        assertEquals("baseline", steps.getFirst());
        assertEquals(2, steps.size(), steps::toString);
    }

    @ParameterizedTest
    @ValueSource(strings = {"calls", "loops"})
    void aCallIsOneFrameInWhicheverVersionsItRuns(String force) throws Exception {
        List<String> steps = stepsOf(List.of(FORCE + force), 1, 3);
        assertTrue(steps.get(1).startsWith("vectors in registers"), steps::toString);
        assertTrue(steps.getLast().matches("9 \\d+ " + Pattern.quote(TRAP)), steps::toString);
    }

    /** The distinct steps that {@link HotVectors} takes through the tiers, and then what it prints. */
    private static List<String> stepsOf(List<String> flags, int calls, int rounds) throws Exception {

        List<String> all = new ArrayList<>(List.of("-Xbatch", "-D" + TierTrace.PROPERTY + "=true"));
        all.addAll(flags);
        return run(all, HotVectors.class, String.valueOf(calls), String.valueOf(rounds)).stream()
                .map(line -> line.replaceFirst("^\\[tiers] \\d+ ms wasm-\\d+ function 0: ", ""))
                .distinct()
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"1, calls", "8000, calls", "1, loops", "8000, loops"})
    void vectorsPassThroughControlFlowCallsAndTheStore(int splitThreshold, String force) throws Exception {
        List<String> scripts = new ArrayList<>(
                List.of(ROOT.resolve("wasm-engine/src/test/resources/scripts").toString()));
        if (force.equals("calls") && Files.isDirectory(ROOT.resolve("../shared/spec-tests"))) {
            try (var files = Files.newDirectoryStream(ROOT.resolve("../shared/spec-tests"), "{simd,*relaxed}_*.wast")) {
                files.forEach(file -> scripts.add(file.toString()));
            }
        }
        List<String> lines = run(
                List.of(FORCE + force, "-Dsplit=" + splitThreshold), RunScripts.class, scripts.toArray(new String[0]));
        assertTrue(lines.getLast().matches("[1-9]\\d+ passed, 0 failed"), () -> String.join("\n", lines));
    }

    @ParameterizedTest
    @ValueSource(strings = {"calls", "loops"})
    void generatedModulesGiveTheSameWholeAndSplit(String force) throws Exception {
        List<String> lines = run(List.of(FORCE + force), Differential.class, "compare", "1000", "20");
        assertTrue(lines.getLast().startsWith("20 modules agree"), () -> String.join("\n", lines));
    }

    private static List<String> run(List<String> flags, Class<?> main, String... arguments) throws Exception {
        List<String> all = new ArrayList<>(List.of(ChildJvm.LAUNCHER_FLAGS));
        all.addAll(flags);
        return ChildJvm.linesOf(ChildJvm.of(all, main, arguments));
    }
}
