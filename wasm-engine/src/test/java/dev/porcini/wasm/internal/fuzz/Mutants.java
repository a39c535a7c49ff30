package dev.porcini.wasm.internal.fuzz;

import dev.porcini.wasm.internal.binary.DecodedModule;
import dev.porcini.wasm.internal.binary.ModuleDecoder;
import dev.porcini.wasm.internal.fuzz.generator.Dice;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.validation.Validator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Compares validation with V8's on damaged copies of modules: {@code Mutants COUNT NODE FILE...}.
 */
public final class Mutants {
    /** What Node 26 has on, when it is allowed both kinds of exceptions in one module. */
    private static final Features V8_FEATURES = Features.parse("3.0,threads,legacy-exceptions");

    private Mutants() {}

    public static void main(String[] arguments) throws IOException {
        int count = Integer.parseInt(arguments[0]);
        List<DecodedModule> originals = new ArrayList<>();
        for (String file : List.of(arguments).subList(2, arguments.length)) {
            originals.add(ModuleDecoder.decode(Files.readAllBytes(Path.of(file)), V8_FEATURES, Limits.DEFAULT));
        }
        int valid = 0;
        int differing = 0;
        try (Peer v8 = Peer.v8(arguments[1], "validate")) {
            for (int seed = 0; seed < count; seed++) {
                byte[] mutant = mutate(originals.get(seed % originals.size()), new Dice(seed));
                boolean isValid = Validator.isValid(mutant, V8_FEATURES, Limits.DEFAULT);
                String answer = v8.askForText(mutant);
                valid += isValid ? 1 : 0;
                if (isValid != answer.equals("valid")) {
                    differing++;
                    System.out.println("mutant " + seed + ": V8 says " + answer + ", Porcini "
                            + ValidateTarget.check(mutant, V8_FEATURES));
                }
            }
        }
        System.out.println(count + " mutants, " + valid + " valid, " + differing + " judged otherwise by V8");
        System.exit(differing == 0 ? 0 : 1);
    }

    /** Changes a few bytes. Half the changes go to the code, and the rest evenly to the sections, however small. */
    public static byte[] mutate(DecodedModule original, Dice dice) {
        byte[] bytes = original.bytes().clone();
        for (int changes = dice.oneIn(4) ? dice.between(2, 4) : 1; changes > 0; changes--) {
            int at;
            if (dice.oneIn(2) && !original.code().isEmpty()) {
                DecodedModule.Code body = dice.pick(original.code());
                at = dice.between(body.offset(), body.end() - 1);
            } else {
                DecodedModule.Section section = dice.pick(original.sections());
                at = dice.between(section.offset(), section.end() - 1);
            }
            change(bytes, at, dice);
        }
        return dice.oneIn(100) ? Arrays.copyOf(bytes, dice.below(bytes.length)) : bytes;
    }

    private static void change(byte[] bytes, int at, Dice dice) {
        int run = Math.min(dice.between(1, 8), bytes.length - at - 1);
        switch (dice.below(6)) {
            case 0 -> bytes[at] = (byte) dice.below(256);
            case 1 -> bytes[at] = (byte) (bytes[at] ^ (1 << dice.below(8)));
            case 2 -> bytes[at] = (byte) (bytes[at] + dice.between(-2, 2));
            case 3 ->
                bytes[at] = dice.pick(List.of(0x00, 0x01, 0x0B, 0x1A, 0x40, 0x70, 0x7B, 0x7E, 0x80, 0xFB))
                        .byteValue();
            case 4 -> System.arraycopy(bytes, at + 1, bytes, at, run);
            default -> System.arraycopy(bytes, dice.below(bytes.length - run), bytes, at, run);
        }
    }
}
