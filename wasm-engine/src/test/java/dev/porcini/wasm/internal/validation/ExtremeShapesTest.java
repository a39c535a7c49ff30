package dev.porcini.wasm.internal.validation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs the extreme shapes in a JVM of their own, whose heap and time are too little for anything quadratic. */
class ExtremeShapesTest {
    @TestFactory
    Stream<DynamicTest> runsUnderACapOnHeapAndTime() throws IOException, InterruptedException {
        List<String> lines = ChildJvm.linesOf(ChildJvm.of(List.of("-Xmx512m"), ExtremeShapes.class));
        return ExtremeShapes.all().stream()
                .map(shape -> DynamicTest.dynamicTest(
                        shape.name(),
                        () -> assertEquals(
                                List.of(shape.name() + ": " + shape.result()),
                                lines.stream()
                                        .filter(line -> line.startsWith(shape.name() + ": "))
                                        .toList())));
    }
}
