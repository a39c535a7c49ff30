package dev.porcini.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.WasmInstance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The benchmarks that start other programs still run, and still refuse a wrong result. */
class BenchmarksTest {
    interface Library {
        int kernel();
    }

    @TestFactory
    Stream<DynamicTest> aKernelGivesTheNativeChecksum() throws IOException, InterruptedException {
        Prerequisites.clang();
        assertFalse(CKernel.all().isEmpty());
        return CKernel.all().stream().map(kernel -> dynamicTest(kernel.name(), () -> check(kernel)));
    }

    private static void check(CKernel kernel) throws IOException, InterruptedException {
        String expected =
                Timing.of(List.of(kernel.nativeProgram().toString()), 0).result();
        byte[] library = kernel.library();

        assertEquals(
                !kernel.usesSimd(),
                WasmEngine.builder().features("-simd").build().validate(library));
        try (WasmInstance instance = WasmEngine.create().compile(library).instantiate()) {
            assertEquals(expected, "%08x".formatted(instance.bind(Library.class).kernel()));
        }
    }

    @Test
    void aKernelRunsThroughTheLauncher() throws IOException, InterruptedException {
        Prerequisites.clang();

        String row = BesideNative.row(CKernel.named("sort"), List.of("env", "PORCINI_AOT=no", Project.LAUNCHER), 0);

        assertTrue(row.matches("\\| sort( \\| [0-9.]+){5} \\|"), row);
    }

    @Test
    void differentResultsHaveNoRatio() throws IOException {
        Timing porcini = new Timing(3, "a");

        assertEquals(1.5, porcini.ratioTo(new Timing(2, "a"), "work"));
        var failure = assertThrows(IOException.class, () -> porcini.ratioTo(new Timing(2, "b"), "work"));
        assertEquals("work: Porcini gives a, and its peer b", failure.getMessage());
    }

    @Test
    void validationIsTimedOnlyForAValidModule(@TempDir Path folder) throws IOException, InterruptedException {
        Workloads workloads = Prerequisites.workloads();
        Path valid = Files.write(folder.resolve("valid.wasm"), WasmEngine.parse("(module (func))"));
        Path invalid = Files.write(folder.resolve("invalid.wasm"), WasmEngine.parse("(module (func drop))"));

        assertTrue(WarmValidation.row(workloads, valid, 0).startsWith("| valid.wasm | 0.0 | "));
        var failure = assertThrows(IOException.class, () -> WarmValidation.row(workloads, invalid, 0));
        assertEquals(invalid + " is not valid on V8", failure.getMessage());
    }

    @Test
    void bothEnginesFindTheSameFewMutantsValid() throws IOException, InterruptedException {
        Timing v8 = MutantValidation.onV8(Prerequisites.workloads(), 0);

        String row =
                MutantValidation.row("quick", List.of("env", "PORCINI_AOT=no", Project.LAUNCHER, "--no-jit"), v8, 0);

        assertEquals("189", v8.result());
        assertTrue(row.matches("\\| quick( \\| [0-9.]+){3} \\|"), row);
    }

    @ParameterizedTest
    @EnumSource
    void aContextHasWhatItsRowSays(ContextStart start) {
        assertEquals(start.expected, start.time().result());
    }
}
