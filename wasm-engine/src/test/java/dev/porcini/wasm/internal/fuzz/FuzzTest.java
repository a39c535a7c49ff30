package dev.porcini.wasm.internal.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.binary.DecodedModule;
import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.binary.ModuleDecoder;
import dev.porcini.wasm.internal.fuzz.generator.Dice;
import dev.porcini.wasm.internal.fuzz.generator.ModuleGenerator;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.text.TextModule;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** A short, seeded round of each kind of fuzzing. */
class FuzzTest {
    @Test
    void theGeneratorUsesEveryInstruction() {
        Set<Opcode> unused = EnumSet.allOf(Opcode.class);
        for (int seed = 0; seed < 5_000 && !unused.isEmpty(); seed++) {
            DecodedModule module = decode(ModuleGenerator.generate(seed, true));
            for (DecodedModule.Code body : module.code()) {
                InstructionReader in = new InstructionReader(module.bytes(), body.start(), Features.ALL);
                in.skipLocals();
                while (in.position() < body.end()) {
                    unused.remove(in.next());
                }
            }
        }
        assertEquals(Set.of(), unused);
    }

    private static DecodedModule decode(String text) {
        return ModuleDecoder.decode(TextModule.toBinary(text), Features.ALL, Limits.DEFAULT);
    }

    @Test
    void shortcutsAndFullRulesAgreeOnMutants() {
        Dice dice = new Dice(1);
        int valid = 0;
        for (int seed = 0; seed < 50; seed++) {
            DecodedModule original = decode(ModuleGenerator.generate(seed, true));
            for (int i = 0; i < 100; i++) {
                valid += ValidateTarget.check(Mutants.mutate(original, dice), Features.ALL) == null ? 1 : 0;
            }
        }
        assertTrue(valid > 500 && valid < 4_500, valid + " valid mutants of 5,000 test too little of one side");
    }

    @Test
    void theReducerKeepsOnlyWhatMatters() {
        String text =
                "(module (func (drop (i32.const 5))) (func (result i32) (i32.add (i32.const 7) (i32.clz (i32.const 3)))))";
        Predicate<byte[]> countsZeros =
                module -> HexFormat.of().formatHex(module).contains("410367");
        assertEquals("(module (func (result i32) (i32.clz (i32.const 3))))", Reducer.reduce(text, countsZeros));
    }
}
