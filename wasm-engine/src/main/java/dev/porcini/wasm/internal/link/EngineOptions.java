package dev.porcini.wasm.internal.link;

import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;

/**
 * Everything that an embedder can choose.
 *
 * @param splitThreshold the size in bytes of JVM bytecode above which a function is split into several methods
 */
public record EngineOptions(Features features, Limits limits, Tiers tiers, int splitThreshold) {
    /** HotSpot never compiles a larger method. */
    public static final int MAX_SPLIT_THRESHOLD = 8_000;

    /** Gives every statement a method of its own, which tests the splitting. */
    public static final int MIN_SPLIT_THRESHOLD = 1;

    public static final EngineOptions DEFAULT = new EngineOptions(Features.ALL, Limits.DEFAULT, Tiers.BOTH, MAX_SPLIT_THRESHOLD);

    public EngineOptions {
        if (splitThreshold < MIN_SPLIT_THRESHOLD || splitThreshold > MAX_SPLIT_THRESHOLD) {
            throw new IllegalArgumentException("the split threshold must be between " + MIN_SPLIT_THRESHOLD + " and "
                    + MAX_SPLIT_THRESHOLD + ", not " + splitThreshold);
        }
    }

    public EngineOptions withFeatures(Features value) {
        return new EngineOptions(value, limits, tiers, splitThreshold);
    }

    public EngineOptions withLimits(Limits value) {
        return new EngineOptions(features, value, tiers, splitThreshold);
    }

    public EngineOptions withTiers(Tiers value) {
        return new EngineOptions(features, limits, value, splitThreshold);
    }

    public EngineOptions withSplitThreshold(int value) {
        return new EngineOptions(features, limits, tiers, value);
    }
}
