package dev.porcini.wasm.internal.compiler.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.porcini.wasm.internal.syntax.Opcode;
import org.junit.jupiter.api.Test;

/** Only a function that is too large for lanes computes on halves, so the specification's scripts never do. */
class HalvesTest {
    /** More than 64 KiB, of which the compiler makes no code. */
    private static final String PADDING = "v128.const i64x2 0 0 drop ".repeat(3_500);

    @Test
    void everyInstructionGivesOnHalvesWhatItDoesInLanes() {
        for (Opcode opcode : EveryInstruction.all()) {
            assertEquals(
                    EveryInstruction.run(opcode, 0).cold(),
                    EveryInstruction.run(opcode, 0, PADDING).cold(),
                    opcode.text());
        }
    }
}
