package dev.porcini.wasm.internal.programs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.syntax.Feature;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompilerOutputTest {
    private static final int SIZE = 4096;

    @ParameterizedTest
    @ValueSource(ints = {EngineOptions.MAX_SPLIT_THRESHOLD, EngineOptions.MIN_SPLIT_THRESHOLD})
    void simdKernelsAgreeWithJava(int splitThreshold) throws Exception {
        Instance instance = Programs.compile(Clang.library("simd", "-msimd128"), Feature.SIMD, splitThreshold)
                .instantiate(List.of());
        ByteBuffer memory = instance.memories[0].segment().asByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
        byte[] input = new byte[2 * SIZE];
        new Random(1).nextBytes(input);
        memory.put((int) Programs.call(instance, "input"), input);

        int blended = (int) Programs.call(instance, "blend", 0.3f);
        int difference = 0;
        int less = 0;
        int product = 0;
        for (int i = 0; i < SIZE; i++) {
            int a = Byte.toUnsignedInt(input[i]);
            int b = Byte.toUnsignedInt(input[SIZE + i]);
            difference += Math.abs(a - b);
            less += (byte) a < (byte) b ? 1 : 0;
            product += (byte) a * b;
            assertEquals((float) Math.sqrt(a * 0.3f + b), memory.getFloat(blended + i * Float.BYTES));
        }
        assertEquals(difference, Programs.call(instance, "absolute_difference"));
        assertEquals(less, Programs.call(instance, "count_less"));
        assertEquals(product, Programs.call(instance, "dot_product"));
        ByteBuffer text = memory.slice((int) Programs.call(instance, "hexadecimal"), 2 * SIZE);
        assertEquals(
                HexFormat.of().formatHex(input, 0, SIZE), UTF_8.decode(text).toString());
    }

    @ParameterizedTest
    @ValueSource(ints = {EngineOptions.MAX_SPLIT_THRESHOLD, EngineOptions.MIN_SPLIT_THRESHOLD})
    void tailCallsRunInConstantStack(int splitThreshold) throws Exception {
        Instance instance = Programs.compile(
                        Clang.library("tail_calls", "-mtail-call"), Feature.TAIL_CALL, splitThreshold)
                .instantiate(List.of());
        int rounds = 2_000_000;
        long expected = 1;
        for (int round = rounds; round > 0; round--) {
            expected = expected * 31 + round;
        }
        assertEquals(expected, Programs.call(instance, "interpret", rounds));
        assertEquals(1, Programs.call(instance, "is_even", rounds));
        assertEquals(0, Programs.call(instance, "is_even", rounds + 1));
    }
}
