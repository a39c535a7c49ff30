package dev.porcini.shell.tools;

import dev.porcini.shell.io.ExitStatus;
import dev.porcini.shell.io.Failure;
import dev.porcini.shell.io.StandardStreams;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.script.Report;
import dev.porcini.wasm.internal.script.ScriptRunner;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code porcini wast}. */
@Command(
        description =
                "Runs scripts in the format of the specification's tests. The last line counts the assertions that"
                        + " passed and the commands that failed. Without --features, a file named features beside a script"
                        + " gives the list, and without that all features are on.",
        footer = {"  porcini wast tests/", "  porcini wast --ignore-messages --features 2.0 memory.wast"})
public final class WastCommand extends Tool {
    static final class TiersName implements CommandLine.ITypeConverter<Tiers> {
        @Override
        public Tiers convert(String name) {
            for (Tiers tiers : Tiers.values()) {
                if (tiers.toString().equals(name)) {
                    return tiers;
                }
            }
            throw new CommandLine.TypeConversionException("expected one of " + List.of(Tiers.values()));
        }
    }

    @Parameters(
            paramLabel = "FILE|DIR",
            arity = "1..*",
            description = "A script, or a folder to search for .wast files; - is standard input.")
    List<String> paths = new ArrayList<>();

    @Option(names = "--ignore-messages", description = "Check the kind of each expected error, but not its text.")
    boolean ignoresMessages;

    @Option(
            names = "--wasm-compiler",
            paramLabel = "TIERS",
            converter = TiersName.class,
            description = "baseline, optimizing or baseline+optimizing (the default).")
    Tiers tiers = Tiers.BOTH;

    private int passed;
    private int failed;

    public WastCommand(StandardStreams streams) {
        super(streams);
    }

    @Override
    int run(Progress progress) {
        Consumer<String> print = line -> progress.aside(() -> streams.printLine(line));
        Consumer<String> fail = print.andThen(_ -> failed++);
        ScriptRunner runner =
                new ScriptRunner(tiers, EngineOptions.MAX_SPLIT_THRESHOLD, chosenFeatures, !ignoresMessages, print);
        List<String> scripts = findScripts(fail);
        for (int i = 0; i < scripts.size(); i++) {
            String script = scripts.get(i);
            progress.begin(script.equals(StandardStreams.DASH) ? "" : script);
            progress.reach(i, scripts.size());
            try {
                Report report = runScript(runner, script);
                passed += report.passed();
                report.failures().forEach(fail);
            } catch (Failure e) {
                fail.accept(String.valueOf(e.getMessage()));
            }
        }
        progress.begin("");
        print.accept(passed + " passed, " + failed + " failed");
        return failed == 0 ? 0 : ExitStatus.FAILED;
    }

    private List<String> findScripts(Consumer<String> fail) {
        List<String> scripts = new ArrayList<>();
        for (String path : paths) {
            try {
                List<Path> found = ScriptRunner.scriptsIn(Path.of(path));
                if (found.isEmpty()) {
                    throw new IOException("the folder has no .wast files");
                }
                found.forEach(script -> scripts.add(script.toString()));
            } catch (IOException | InvalidPathException e) {
                fail.accept(String.valueOf(Failure.of("read", path, e).getMessage()));
            }
        }
        return scripts;
    }

    private Report runScript(ScriptRunner runner, String script) {
        try {
            return runner.run(Path.of(StandardStreams.nameOf(script)), streams.read(script));
        } catch (IOException e) {
            throw Failure.of("read its features", script, e);
        }
    }
}
