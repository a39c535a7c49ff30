package dev.porcini.wasm.internal.compiler.lanes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.WasmInstance;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScalarizationTest {
    /**
     * The first row is one chain that is too long for a method or for recursion. The others are past the limits for lanes: on nodes,
     * on blocks times vectors, and on the body's size.
     */
    @ParameterizedTest
    @CsvSource({
        "2500, 1, ''",
        "7000, 1, ''",
        "600, 600, (if (i32.eqz (local.get 0)) (then unreachable))",
        "10000, 1, ''"
    })
    void aLongRunOfStepsAddsUp(int steps, int locals, String between) {
        StringBuilder body = new StringBuilder();
        for (int i = 0; i < steps; i++) {
            body.append("(local.set %d (i32x4.add (local.get %d) (i32x4.splat (local.get 0)))) %s"
                    .formatted(1 + (i + 1) % locals, 1 + i % locals, between));
        }
        String text =
                "(func (export \"applyAsInt\") (param i32) (result i32) (local %s) %s (i32x4.extract_lane 3 (local.get %d)))"
                        .formatted("v128 ".repeat(locals), body, 1 + steps % locals);
        try (WasmInstance instance =
                WasmEngine.create().compile(WasmEngine.parse(text)).instantiate()) {
            assertEquals(7 * steps, instance.bind(IntUnaryOperator.class).applyAsInt(7));
        }
    }
}
