package dev.porcini.wasm.internal.script;

import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Runs scripts with nothing but the engine on the class path, for work on the compilers. The properties {@code split}
 * and {@code tiers} choose the splitting threshold and the tiers.
 */
public final class RunScripts {
    private static final int FAILURES_SHOWN = Integer.getInteger("shown", 3);

    private RunScripts() {}

    public static void main(String[] paths) throws IOException {
        ScriptRunner runner = new ScriptRunner(
                Tiers.valueOf(System.getProperty("tiers", "both").toUpperCase(Locale.ROOT)),
                Integer.getInteger("split", EngineOptions.MAX_SPLIT_THRESHOLD),
                null,
                true,
                _ -> {});
        int passed = 0;
        int failed = 0;
        for (String path : paths) {
            for (Path script : ScriptRunner.scriptsIn(Path.of(path))) {
                Report report = runner.run(script);
                report.failures().stream().limit(FAILURES_SHOWN).forEach(System.out::println);
                passed += report.passed();
                failed += report.failures().size();
            }
        }
        System.out.println(passed + " passed, " + failed + " failed");
    }
}
