package dev.porcini.benchmarks.growth;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.WasmInstance;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GrowthTest {
    interface Steps {
        int run();
    }

    @ParameterizedTest
    @EnumSource
    void aModuleTakesEachStepOnce(Shape shape) {
        int steps = 500;
        try (WasmInstance instance =
                WasmEngine.create().compile(shape.module(steps)).instantiate()) {
            assertEquals(
                    IntStream.range(0, steps).map(step -> 3 * step + 2).sum(),
                    instance.bind(Steps.class).run());
        }
    }

    /** Unlike time, allocation is the same on a busy machine. Splitting may need a second pass, but a square would be 100. */
    @ParameterizedTest
    @EnumSource
    void tenTimesTheModuleAllocatesInProportion(Shape shape) {
        Cost large = Cost.of(shape.module(10_000), 1);
        Cost small = Cost.of(shape.module(1_000), 1);

        double factor = (double) large.allocatedBytes() / small.allocatedBytes();
        assertTrue(factor > 4 && factor < 20, "the factor is " + factor);
    }
}
