package dev.porcini.shell.testing;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.wasm.internal.optimizing.Optimizer;
import dev.porcini.wasm.internal.text.Escapes;
import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Answers the questions that SpiderMonkey's tests ask about the engine and the machine. */
final class ConfigurationFunctions {
    /** Ways to build SpiderMonkey, and parts of it, that have no counterpart here. */
    private static final List<String> ABSENT_FROM_BUILD = List.of("""
            android arm-simulator arm64-simulator asan coverage debug decorators dtrace early_beta_or_earlier \
            exact-rooting fuzzing-defined has-ctypes incremental-gc loong64-simulator mapped-array-buffer mips32 \
            mips32-simulator mips64 mips64-simulator moz-memory oom-backtraces pbl profiling riscv64-simulator \
            rooting-analysis simulator trace-jscalls-api tsan ubsan valgrind wasi""".split(" ", -1));

    // Truffle's defaults for the calls after which it compiles a function, in its first tier and in its last.
    private static final int FIRST_TIER_THRESHOLD = 400;
    private static final int LAST_TIER_THRESHOLD = 10_000;

    private ConfigurationFunctions() {}

    static NativeFunction named(String name) {
        return switch (name) {
            case "getBuildConfiguration" -> ConfigurationFunctions::buildConfiguration;
            case "getJitCompilerOptions" -> _ -> JsValues.object(jitOptions());
            case "setJitCompilerOption" -> ConfigurationFunctions::setJitOption;
            case "getCoreCount", "helperThreadCount" ->
                _ -> Runtime.getRuntime().availableProcessors();
            case "sharedMemoryEnabled" -> _ -> true;
            case "hasDisassembler",
                    "isAsmJSCompilationAvailable",
                    "isAsmJSFunction",
                    "isAsmJSModule",
                    "largeArrayBufferSupported",
                    "wasmHugeMemorySupported" -> _ -> false;
            default -> RealmFunctions.named(name);
        };
    }

    private static Object buildConfiguration(NativeCall call) {
        Map<String, Object> configuration = build();
        if (call.count() == 0) {
            return JsValues.object(configuration);
        }
        Object value = configuration.get(call.requireString(0));
        if (value == null) {
            throw JsValues.error(
                    "getBuildConfiguration: unknown option '" + Escapes.briefPassage(call.string(0)) + "'");
        }
        return value;
    }

    private static Map<String, Object> build() {
        Map<String, Object> build = new TreeMap<>();
        for (String name : ABSENT_FROM_BUILD) {
            build.put(name, false);
        }
        String processor = System.getProperty("os.arch");
        build.put("x64", processor.equals("amd64") || processor.equals("x86_64"));
        build.put("x86", processor.equals("x86") || processor.equals("i386"));
        build.put("arm64", processor.equals("aarch64"));
        build.put("arm", processor.equals("arm"));
        build.put("riscv64", processor.equals("riscv64"));
        build.put("loong64", processor.equals("loongarch64"));
        build.put("pointer-byte-size", (int) ValueLayout.ADDRESS.byteSize());
        String system = System.getProperty("os.name");
        build.put("windows", system.startsWith("Windows"));
        build.put("osx", system.startsWith("Mac"));
        build.put("release_or_beta", true);
        build.put("has-gczeal", true);
        build.put("intl-api", true);
        return build;
    }

    /** The thresholds are there even without Graal, since tests take the lengths of their loops from them. */
    private static Map<String, Object> jitOptions() {
        int compiles = Optimizer.isAvailable() ? 1 : 0;
        Map<String, Object> options = new TreeMap<>();
        options.put("baseline.enable", compiles);
        options.put("ion.enable", compiles);
        options.put("baseline.warmup.trigger", threshold("FirstTier", FIRST_TIER_THRESHOLD));
        options.put("ion.warmup.trigger", threshold("LastTier", LAST_TIER_THRESHOLD));
        // A constant address and its offset always become one constant.
        options.put("wasm.fold-offsets", 1);
        return options;
    }

    private static int threshold(String tier, int byDefault) {
        return Integer.getInteger("polyglot.engine." + tier + "CompilationThreshold", byDefault);
    }

    /** No option can change while a JVM runs, so this only tells whether one has the value already. */
    private static Object setJitOption(NativeCall call) {
        return jitOptions().get(call.requireString(0)) instanceof Integer value && value == call.number(1);
    }
}
