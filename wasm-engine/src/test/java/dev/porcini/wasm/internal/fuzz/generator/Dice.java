package dev.porcini.wasm.internal.fuzz.generator;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Seeded choices, and numbers that favour the edges of their range. */
public final class Dice {
    private static final long[] EDGES = {
        0,
        1,
        -1,
        2,
        7,
        8,
        15,
        16,
        31,
        32,
        33,
        63,
        64,
        127,
        128,
        255,
        256,
        0x7FFF,
        0x8000,
        0xFFFF,
        0x10000,
        Integer.MAX_VALUE,
        Integer.MIN_VALUE,
        0x8000_0000L,
        0xFFFF_FFFFL,
        1L << 32,
        Long.MAX_VALUE,
        Long.MIN_VALUE
    };
    private static final List<String> FLOAT_EDGES = List.of(
            "0",
            "-0",
            "1",
            "-1",
            "0.5",
            "-1.5",
            "2.5",
            "inf",
            "-inf",
            "nan",
            "0x1p31",
            "-0x1p31",
            "0x1p32",
            "0x1p63",
            "0x1p64",
            "0x1p-149",
            "0x1.fffffep127");

    private final SplittableRandom random;

    public Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    public int below(int bound) {
        return random.nextInt(bound);
    }

    public int between(int least, int greatest) {
        return least + below(greatest - least + 1);
    }

    public boolean oneIn(int chances) {
        return below(chances) == 0;
    }

    public <T> T pick(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    String pick(String... choices) {
        return choices[below(choices.length)];
    }

    <T> List<T> several(int count, Supplier<T> maker) {
        return Stream.generate(maker).limit(count).toList();
    }

    /** Joins the code that {@code maker} gives each time. */
    String repeat(int count, Supplier<String> maker) {
        return String.join("\n", several(count, maker));
    }

    long integer() {
        return switch (below(3)) {
            case 0 -> EDGES[below(EDGES.length)];
            case 1 -> between(-20, 100);
            default -> random.nextLong() >> below(64);
        };
    }

    String floatLiteral() {
        return oneIn(3) ? pick(FLOAT_EDGES) : Double.toString(between(-80_000, 80_000) / 64.0);
    }
}
