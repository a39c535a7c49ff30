package dev.porcini.wasm.internal.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.text.Escapes;
import dev.porcini.wasm.internal.text.Source;
import dev.porcini.wasm.internal.text.TextException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs scripts, each from a clean slate and under the core specification's limits.
 *
 * @param features the features for every script, or null for those in a file {@code features} beside it, or else all
 * @param checksMessages whether an error's message must start with the text that an assertion gives
 * @param output takes each line that a script prints
 */
public record ScriptRunner(
        Tiers tiers, int splitThreshold, @Nullable Features features, boolean checksMessages, Consumer<String> output) {

    /** The script itself, or all the scripts under a folder, in the order of their names. */
    public static List<Path> scriptsIn(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> files = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(file -> file.toString().endsWith(".wast") && Files.isRegularFile(file))
                    .sorted()
                    .toList();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    public Report run(Path script) throws IOException {
        return run(script, Files.readAllBytes(script));
    }

    /** Runs a script that has been read already. The path is for messages, and for the files beside it. */
    public Report run(Path script, byte[] contents) throws IOException {
        return run(script, contents, Engine::new);
    }

    Report run(Path script, byte[] contents, Function<EngineOptions, Engine> engines) throws IOException {
        Report report = new Report();
        Path featureFile = script.resolveSibling("features");
        Features enabled;
        try {
            enabled = features != null ? features : featuresIn(featureFile);
        } catch (IllegalArgumentException | TextException e) {
            report.fail(Escapes.forTerminal(featureFile + ": " + e.getMessage()));
            return report;
        }
        Engine engine = engines.apply(new EngineOptions(enabled, Limits.CORE, tiers, splitThreshold));
        Environment environment =
                new Environment(new Spectest(engines.apply(engine.options().withFeatures(Features.ALL)), output));
        ScriptContext context = new ScriptContext(engine, checksMessages, output, report);
        Interpreter.join(Interpreter.spawn(() -> {
            Interpreter.runFile(context, environment, List.of(script), contents);
            environment.joinThreads();
        }));
        return report;
    }

    private static Features featuresIn(Path file) throws IOException {
        return Files.isRegularFile(file)
                ? Features.parse(
                        new String(Source.decode(Files.readAllBytes(file)).bytes(), UTF_8))
                : Features.ALL;
    }
}
