package dev.porcini.wasm.internal.validation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs the extreme shapes in a JVM of their own, whose heap and time are too little for anything quadratic. */
class ExtremeShapesTest {
    private static final String HEAP = "-Xmx512m";
    private static final int MINUTES = 5;

    @TestFactory
    Stream<DynamicTest> runsUnderACapOnHeapAndTime(@TempDir Path folder) throws IOException, InterruptedException {
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        HEAP,
                        "--enable-native-access=ALL-UNNAMED",
                        "--sun-misc-unsafe-memory-access=allow",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ExtremeShapes.class.getName())
                .redirectOutput(output.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            process.waitFor(MINUTES, TimeUnit.MINUTES);
        } finally {
            process.destroyForcibly();
        }
        List<String> lines = Files.readAllLines(output);
        return ExtremeShapes.SHAPES.stream()
                .map(shape -> DynamicTest.dynamicTest(
                        shape.name(),
                        () -> assertEquals(
                                List.of(shape.name() + ": " + shape.result()),
                                lines.stream()
                                        .filter(line -> line.startsWith(shape.name() + ": "))
                                        .toList())));
    }
}
