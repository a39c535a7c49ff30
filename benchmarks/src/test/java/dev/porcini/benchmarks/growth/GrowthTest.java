package dev.porcini.benchmarks.growth;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.WasmInstance;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class GrowthTest {
    interface Steps {
        int run();
    }

    @ParameterizedTest
    @EnumSource
    void aModuleTakesEachStepOnce(ModuleShape shape) {
        int steps = 500;
        try (WasmInstance instance =
                WasmEngine.create().compile(shape.module(steps)).instantiate()) {
            assertEquals(
                    IntStream.range(0, steps).map(step -> 3 * step + 2).sum(),
                    instance.bind(Steps.class).run());
        }
    }

    /**
     * Unlike time, allocation is the same on a busy machine. The analysis of locals takes blocks times locals up to a cap,
     * so that shape is tried past the cap.
     */
    @ParameterizedTest
    @CsvSource({"FUNCTIONS, 200", "SEQUENCE, 300", "SWITCH, 300", "LOCALS, 1000"})
    void tenTimesTheModuleAllocatesInProportion(ModuleShape shape, int steps) {
        Cost large = Cost.of(shape.module(10 * steps), 1);
        Cost small = Cost.of(shape.module(steps), 1);

        double factor = (double) large.allocatedBytes() / small.allocatedBytes();
        assertTrue(factor > 5 && factor < 15, "the factor is " + factor);
    }
}
