package dev.porcini.jittest;

import dev.porcini.shell.Invocation.Option;
import dev.porcini.shell.io.UsageException;
import dev.porcini.wasm.internal.syntax.Feature;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What the flags of SpiderMonkey's shell mean here. Each is listed in full, so that a misspelt one is still an error. */
final class SpiderMonkeyFlags {
    sealed interface Meaning {
        /** A flag for Porcini's shell to understand or to refuse. */
        record Own(Option option) implements Meaning {}

        record Switch(List<Feature> features, boolean isOn) implements Meaning {}

        /** It changes how SpiderMonkey works, but not what a script should see. */
        record Tuning(String flag) implements Meaning {}

        /** It asks for something that cannot be switched on, or off. */
        record Lacked(String flag) implements Meaning {}

        record AlreadySo() implements Meaning {}
    }

    /** The features by the names of their preferences, without {@code wasm_}. */
    private static final Map<String, List<Feature>> FEATURES = Map.ofEntries(
            Map.entry("exceptions", List.of(Feature.LEGACY_EXCEPTIONS, Feature.EXCEPTIONS)),
            Map.entry("exnref", List.of(Feature.EXCEPTIONS)),
            Map.entry("extended_const", List.of(Feature.EXTENDED_CONST)),
            Map.entry("function_references", List.of(Feature.FUNCTION_REFERENCES)),
            Map.entry("gc", List.of(Feature.FUNCTION_REFERENCES, Feature.GC)),
            Map.entry("memory64", List.of(Feature.MEMORY64)),
            Map.entry("multi_memory", List.of(Feature.MULTI_MEMORY)),
            Map.entry("relaxed_simd", List.of(Feature.RELAXED_SIMD)),
            Map.entry("simd", List.of(Feature.SIMD)),
            Map.entry("tail_calls", List.of(Feature.TAIL_CALL)),
            Map.entry("custom_descriptors", List.of(Feature.CUSTOM_DESCRIPTORS)),
            Map.entry("custom_page_sizes", List.of(Feature.CUSTOM_PAGE_SIZES)),
            Map.entry("compact_imports", List.of(Feature.COMPACT_IMPORT_SECTION)),
            Map.entry("wide_arithmetic", List.of(Feature.WIDE_ARITHMETIC)));

    private static final Set<String> ALWAYS_ON = names("branch_hinting js_promise_integration js_string_builtins");
    private static final Set<String> ALWAYS_OFF = names("memory_control moz_intgemm");
    private static final Set<String> TUNING_PREFERENCES = names("test_serialization");

    private static final Set<String> TUNING = names("""
            arm-asm-nop-fill arm-hwcap asm-pool-max-offset available-memory baseline baseline-eager
            baseline-warmup-threshold blinterp blinterp-eager blinterp-warmup-threshold cache-ir-stubs cpu-count
            disable-bailout-loop-check disable-jithints disable-wasm-huge-memory emit-interpreter-entry enable-avx
            enable-parallel-marking fast-warmup fuzzing-safe gc-param gc-zeal inlining-entry-threshold ion
            ion-check-range-analysis ion-eager ion-edgecase-analysis ion-extra-checks ion-gvn ion-inlining
            ion-instruction-reordering ion-licm ion-limit-script-size ion-offthread-compile ion-osr ion-pruning
            ion-range-analysis ion-regalloc ion-scalar-replacement ion-sink ion-warmup-threshold more-compartments
            no-asmjs no-avx no-baseline no-blinterp no-cgc no-ggc no-incremental-gc no-ion no-native-regexp
            no-parallel-marking no-sse3 no-sse4 no-sse41 no-sse42 no-ssse3 no-threads nursery-bigints nursery-size
            nursery-strings small-function-length spectre-mitigations test-wasm-await-tier2 thread-count
            trial-inlining-warmup-threshold valgrind wasm-verbose write-protect-code""");

    private SpiderMonkeyFlags() {}

    /** Puts SpiderMonkey's default first where ours would differ for a module of 3.0: the rule of {@code br_on_cast}. */
    static List<String> afterDefaults(List<String> words) {
        List<String> all = new ArrayList<>(List.of("--setpref=wasm_custom_descriptors=false"));
        all.addAll(words);
        return all;
    }

    /** Writes {@code -P name} and {@code --setpref name} as {@code --setpref=name}. */
    static List<String> withValuesAttached(List<String> words) {
        List<String> attached = new ArrayList<>();
        boolean isPreference = false;
        for (String word : words) {
            if (isPreference) {
                attached.set(attached.size() - 1, "--setpref=" + word);
            } else {
                attached.add(word);
            }
            isPreference = word.equals("-P") || word.equals("--setpref");
        }
        return attached;
    }

    static Meaning meaningOf(Option option) {
        String value = Objects.requireNonNullElse(option.value(), "");
        String flag = option.value() == null ? option.name() : option.name() + "=" + value;
        String name = option.name().replaceFirst("^--", "");
        if (TUNING.contains(name)) {
            return new Meaning.Tuning(flag);
        }
        return switch (name) {
            case "setpref" -> preference(value, flag);
            case "shared-memory" -> new Meaning.Switch(List.of(Feature.THREADS), isOn(value, "on", "off", flag));
            case "wasm-compiler" ->
                value.equals("none")
                        ? new Meaning.Lacked(flag)
                        : new Meaning.Own(
                                new Option(option.name(), value.replaceFirst("\\b(ion|optimized)$", "optimizing")));
            default -> featureFlag(name.replace('-', '_'), option);
        };
    }

    private static Meaning preference(String setting, String flag) {
        String[] parts = setting.split("=", 2);
        String name = parts[0].startsWith("wasm_") ? parts[0].substring("wasm_".length()) : "";
        if (TUNING_PREFERENCES.contains(name)) {
            return new Meaning.Tuning(flag);
        }
        if (!isFeature(name)) {
            throw new UsageException("unknown preference '" + parts[0] + "' in " + flag);
        }
        return feature(name, parts.length == 1 || isOn(parts[1], "true", "false", flag), flag);
    }

    /** Reads {@code --wasm-gc}, {@code --no-wasm-simd} and their like. */
    private static Meaning featureFlag(String name, Option option) {
        String feature = name.replaceFirst("^(no_)?wasm_", "");
        return option.value() == null && !feature.equals(name) && isFeature(feature)
                ? feature(feature, !name.startsWith("no_"), option.name())
                : new Meaning.Own(option);
    }

    private static boolean isFeature(String name) {
        return FEATURES.containsKey(name) || ALWAYS_ON.contains(name) || ALWAYS_OFF.contains(name);
    }

    private static Meaning feature(String name, boolean isOn, String flag) {
        List<Feature> features = FEATURES.get(name);
        if (features != null) {
            return new Meaning.Switch(features, isOn);
        }
        return isOn == ALWAYS_ON.contains(name) ? new Meaning.AlreadySo() : new Meaning.Lacked(flag);
    }

    private static boolean isOn(String value, String on, String off, String flag) {
        if (!value.equals(on) && !value.equals(off)) {
            throw new UsageException("the value in " + flag + " must be " + on + " or " + off);
        }
        return value.equals(on);
    }

    private static Set<String> names(String list) {
        return Set.of(list.split("\\s+", -1));
    }
}
