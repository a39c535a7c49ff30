package dev.porcini.shell.testing;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.LazyGlobals;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.wasm.internal.syntax.Feature;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A function {@code wasm<Feature>Enabled} for each feature. */
final class FeatureProbes extends LazyGlobals {
    /** A feature that Porcini lacks is null. */
    private final Map<String, @Nullable Feature> features;

    FeatureProbes() {
        this(byFunctionName());
    }

    private FeatureProbes(Map<String, @Nullable Feature> features) {
        super(features.keySet().toArray(new String[0]));
        this.features = features;
    }

    @Override
    public Object create(RealmHost host, String name) {
        Feature feature = features.get(name);
        return JsValues.function(
                host,
                name,
                call -> feature != null
                        && WasmFunctions.options(call).features().has(feature));
    }

    private static Map<String, @Nullable Feature> byFunctionName() {
        Map<String, @Nullable Feature> features = new TreeMap<>();
        for (Feature feature : Feature.values()) {
            var name = new StringBuilder("wasm-" + feature + "Enabled");
            for (int dash; (dash = name.indexOf("-")) >= 0; ) {
                name.deleteCharAt(dash).setCharAt(dash, Character.toUpperCase(name.charAt(dash)));
            }
            if (feature != Feature.CORE) {
                features.put(name.toString(), feature);
            }
        }
        // SpiderMonkey's names for some of those, and for what cannot be switched off here.
        features.put("wasmTailCallsEnabled", Feature.TAIL_CALL);
        features.put("wasmExnRefEnabled", Feature.EXCEPTIONS);
        features.put("wasmCompactImportsEnabled", Feature.COMPACT_IMPORT_SECTION);
        features.put("wasmBranchHintingEnabled", Feature.CORE);
        features.put("wasmJSPromiseIntegrationEnabled", Feature.CORE);
        features.put("wasmJSStringBuiltinsEnabled", Feature.CORE);
        features.put("wasmStreamingEnabled", Feature.CORE);
        features.put("wasmCachingEnabled", null);
        features.put("wasmDebuggingEnabled", null);
        features.put("wasmMemoryControlEnabled", null);
        features.put("wasmMozIntGemmEnabled", null);
        features.put("wasmTestSerializationEnabled", null);
        return features;
    }
}
