package dev.porcini.wasm.internal.operations;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.syntax.Immediates;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.NumType;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OperationsTest {
    private static final int TRIES = 1000;

    /** The instructions for which the compiler calls no method of this package. */
    private static final Pattern JVM_INSTRUCTIONS = Pattern.compile(
            "nop|v128\\.(and|or|xor|not|andnot)|[if](32|64)\\.((eqz?|ne|[lg][te]|sh[lr])(_[su])?|add|sub|mul|div|and|or|xor"
                    + "|rot[lr]|c[lt]z|popcnt|neg|abs|sqrt|min|max|(wrap|extend|promote|demote|reinterpret).*"
                    + "|(convert|trunc_sat).*_s)");

    private final SplittableRandom random = new SplittableRandom(1);

    static Stream<Opcode> instructions() {
        return Stream.of(Opcode.values())
                .filter(opcode -> opcode.immediates() == Immediates.NONE || opcode.immediates() == Immediates.LANE)
                .filter(opcode -> opcode.operands() != null)
                .filter(opcode -> !JVM_INSTRUCTIONS.matcher(opcode.text()).matches());
    }

    @ParameterizedTest
    @MethodSource("instructions")
    void agreesWithItsDefinition(Opcode opcode) throws ClassNotFoundException {
        Definition definition = new Definition(opcode.text());
        Implementation implementation = new Implementation(opcode);
        for (int i = 0; i < TRIES; i++) {
            List<BigInteger> operands = new ArrayList<>();
            for (NumType type : opcode.operands().params()) {
                operands.add(operand(type == NumType.V128 ? definition.source() : Shape.of(type.toString())));
            }
            int lane = random.nextInt(definition.source().lanes());
            assertEquals(
                    outcome(() -> definition.normalize(definition.apply(operands, lane))),
                    outcome(() -> definition.normalize(implementation.apply(operands, lane))),
                    () -> "lane " + lane + " of "
                            + operands.stream().map(bits -> bits.toString(16)).toList());
        }
    }

    @Test
    void unsignedConversionsRoundOnce() {
        assertEquals(0x1.000002p63f, F32Ops.convertI64U(0x8000_0080_0000_0001L));
        assertEquals(0x1.0000000000001p63, F64Ops.convertI64U(0x8000_0000_0000_0401L));
    }

    private static String outcome(Supplier<BigInteger> result) {
        try {
            return result.get().toString(16);
        } catch (Trap trap) {
            return trap.getMessage();
        }
    }

    /** Mostly values at the edges, and sometimes the same in every lane. */
    private BigInteger operand(Shape shape) {
        BigInteger common = lane(shape);
        boolean uniform = random.nextInt(4) == 0;
        return shape.build(_ -> uniform ? common : lane(shape));
    }

    private BigInteger lane(Shape shape) {
        if (random.nextInt(4) == 0) {
            return BigInteger.valueOf(random.nextLong());
        }
        BigInteger nudge = BigInteger.valueOf(random.nextBoolean() ? 0 : random.nextInt(-1, 2));
        int sign = random.nextBoolean() ? 1 : -1;
        if (shape.isFloat()) {
            double[] edges = {
                0,
                0.5,
                1,
                1.5,
                2.5,
                0x1p23,
                0x1p31,
                0x1p31 + 1,
                0x1p32,
                0x1p52,
                0x1p63,
                0x1p64,
                Double.POSITIVE_INFINITY,
                Double.NaN
            };
            return shape.round(sign * edges[random.nextInt(edges.length)]).add(nudge);
        }
        int[] exponents = {0, shape.bits() / 2 - 1, shape.bits() / 2, shape.bits() - 1, random.nextInt(shape.bits())};
        return BigInteger.valueOf(sign)
                .shiftLeft(exponents[random.nextInt(exponents.length)])
                .add(nudge);
    }
}
