package dev.porcini.wasm.internal.engine;

import dev.porcini.wasm.internal.compiler.emit.FunctionEmitter;
import dev.porcini.wasm.internal.runtime.stopping.Alarms;
import dev.porcini.wasm.internal.runtime.stopping.Instrumentation;
import dev.porcini.wasm.internal.runtime.stopping.Meter;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.validation.ValidModule;

/**
 * Everything that an embedder can choose.
 *
 * @param splitThreshold the size in bytes of JVM bytecode above which a function is split into several methods
 * @param fuel the calls and rounds of loops that a new {@link Meter} allows, or {@link Meter#UNLIMITED}
 * @param allocation the bytes of structs, arrays and exceptions that a new meter allows, or {@link Meter#UNLIMITED}
 * @param checksFromStart whether code always tests for a stop, and not only once a thread must stop in it
 */
public record EngineOptions(
        Features features,
        Limits limits,
        Tiers tiers,
        int splitThreshold,
        long fuel,
        long allocation,
        boolean checksFromStart) {
    public static final int MAX_SPLIT_THRESHOLD = FunctionEmitter.MAX_METHOD_SIZE;

    /** Gives every statement a method of its own, which tests the splitting. */
    public static final int MIN_SPLIT_THRESHOLD = 1;

    public static final EngineOptions DEFAULT =
            new EngineOptions(Features.ALL, Limits.DEFAULT, Tiers.BOTH, MAX_SPLIT_THRESHOLD);

    public EngineOptions {
        if (splitThreshold < MIN_SPLIT_THRESHOLD || splitThreshold > MAX_SPLIT_THRESHOLD) {
            throw new IllegalArgumentException("the split threshold must be between " + MIN_SPLIT_THRESHOLD + " and "
                    + MAX_SPLIT_THRESHOLD + ", not " + splitThreshold);
        }
    }

    public EngineOptions(Features features, Limits limits, Tiers tiers, int splitThreshold) {
        this(features, limits, tiers, splitThreshold, Meter.UNLIMITED, Meter.UNLIMITED, false);
    }

    /** A full budget. */
    public Meter newMeter() {
        return new Meter(fuel, allocation);
    }

    public Instrumentation newInstrumentation(ValidModule module) {
        return new Instrumentation(
                fuel != Meter.UNLIMITED,
                allocation != Meter.UNLIMITED,
                new Alarms(module.functions().size(), checksFromStart));
    }

    public EngineOptions withFeatures(Features value) {
        return new EngineOptions(value, limits, tiers, splitThreshold, fuel, allocation, checksFromStart);
    }

    public EngineOptions withLimits(Limits value) {
        return new EngineOptions(features, value, tiers, splitThreshold, fuel, allocation, checksFromStart);
    }

    public EngineOptions withTiers(Tiers value) {
        return new EngineOptions(features, limits, value, splitThreshold, fuel, allocation, checksFromStart);
    }

    public EngineOptions withSplitThreshold(int value) {
        return new EngineOptions(features, limits, tiers, value, fuel, allocation, checksFromStart);
    }

    public EngineOptions withFuel(long value) {
        return new EngineOptions(features, limits, tiers, splitThreshold, value, allocation, checksFromStart);
    }

    public EngineOptions withAllocation(long value) {
        return new EngineOptions(features, limits, tiers, splitThreshold, fuel, value, checksFromStart);
    }

    public EngineOptions withChecksFromStart(boolean value) {
        return new EngineOptions(features, limits, tiers, splitThreshold, fuel, allocation, value);
    }
}
