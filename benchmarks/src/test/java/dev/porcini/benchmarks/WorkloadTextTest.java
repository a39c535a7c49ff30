package dev.porcini.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.porcini.wasm.internal.binary.ModuleDecoder;
import dev.porcini.wasm.internal.printing.ModulePrinter;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.text.Source;
import dev.porcini.wasm.internal.text.TextModule;
import dev.porcini.wasm.internal.text.TextOptions;
import dev.porcini.wasm.internal.validation.Validator;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Real modules go to text and back with no change to the text, and both Porcini and V8 accept the result. */
class WorkloadTextTest {
    private static final String VALIDATE_ON_V8 = "new WebAssembly.Module(require('fs').readFileSync(process.argv[1]))";

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> survivePrintingAndParsing() throws IOException, InterruptedException {
        Workloads workloads = Prerequisites.workloads();
        List<Path> modules = WorkloadModules.in(workloads);
        assertFalse(modules.isEmpty());
        return modules.stream()
                .map(module -> dynamicTest(module.getFileName().toString(), () -> check(module, workloads)));
    }

    private void check(Path module, Workloads workloads) throws IOException, InterruptedException {
        Path first = print(Files.readAllBytes(module), "first.wat");
        byte[] reparsed = TextModule.parse(Source.decode(Files.readAllBytes(first)), TextOptions.DEFAULT)
                .binary();
        assertEquals(-1, Files.mismatch(first, print(reparsed, "second.wat")));
        Validator.validate(reparsed, Features.ALL, Limits.DEFAULT);
        Path binary = Files.write(folder.resolve("reparsed.wasm"), reparsed);
        Process v8 = new ProcessBuilder(workloads.node().toString(), "-e", VALIDATE_ON_V8, binary.toString()).start();
        String errors = new String(v8.getErrorStream().readAllBytes(), UTF_8);
        assertEquals(0, v8.waitFor(), errors);
    }

    private Path print(byte[] binary, String name) throws IOException {
        Path file = folder.resolve(name);
        try (OutputStream stream = Files.newOutputStream(file)) {
            ModulePrinter.print(ModuleDecoder.decode(binary, Features.ALL, Limits.DEFAULT), false, stream, _ -> {});
        }
        return file;
    }
}
