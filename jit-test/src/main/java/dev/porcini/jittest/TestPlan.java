package dev.porcini.jittest;

import dev.porcini.shell.Invocation;
import dev.porcini.shell.io.UsageException;
import dev.porcini.shell.session.JsProgram;
import dev.porcini.shell.session.PlatformSettings;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds tests, and lists each once for every tier and variant.
 *
 * @param filters parts of a path, of which a test must have one, unless there are none
 * @param tiers those for a test that names none itself
 */
record TestPlan(List<String> filters, List<Tiers> tiers, EngineOptions defaults) {
    /** Folders that hold what tests load. */
    private static final Set<String> SUPPORT_FOLDERS = Set.of("lib", "resources", "node_modules");

    List<TestRun> runsIn(Path start) {
        if (!Files.exists(start)) {
            throw new UsageException("cannot read '" + start + "': no such file or folder");
        }
        Path parent = start.getParent() == null ? Path.of("") : start.getParent();
        Path root = Files.isDirectory(start) ? start : parent;
        List<TestRun> runs = new ArrayList<>();
        for (Path file : testsIn(start)) {
            String name = root.relativize(file).toString().replace(File.separatorChar, '/');
            if (filters.isEmpty() || filters.stream().anyMatch(name::contains)) {
                try {
                    runs.addAll(runsOf(name, file));
                } catch (UsageException e) {
                    runs.add(new TestRun.Broken(name, String.valueOf(e.getMessage())));
                }
            }
        }
        return runs;
    }

    private static List<Path> testsIn(Path path) {
        if (!Files.isDirectory(path)) {
            return path.toString().endsWith(".js") || path.toString().endsWith(".mjs") ? List.of(path) : List.of();
        }
        try (Stream<Path> entries = Files.list(path)) {
            return entries.filter(entry -> !SUPPORT_FOLDERS.contains(String.valueOf(entry.getFileName())))
                    .sorted()
                    .flatMap(entry -> testsIn(entry).stream())
                    .toList();
        } catch (IOException _) {
            throw new UsageException("cannot list '" + path + "'");
        }
    }

    private List<TestRun> runsOf(String name, Path file) {
        JsProgram program = JsProgram.read(file.toString());
        var directives = new Directives();
        Path folder = file.toAbsolutePath().getRoot();
        for (Path part : file.toAbsolutePath().normalize()) {
            Path shared = folder.resolve("directives.txt");
            if (Files.isRegularFile(shared)) {
                directives.read(JsProgram.read(shared.toString()).text());
            }
            folder = folder.resolve(part);
        }
        directives.read(program.text());

        List<List<String>> variants = new ArrayList<>(directives.variants);
        variants.addFirst(List.of());
        Map<List<Object>, TestRun> runs = new LinkedHashMap<>();
        for (List<String> variant : variants) {
            for (Tiers tier : tiers) {
                EngineOptions options = apply(variant, apply(directives.flags, defaults.withTiers(tier)));
                String label = name + " ["
                        + String.join(" ", options.tiers().toString(), String.join(" ", variant))
                                .strip() + "]";
                JsProgram parsedAs = directives.module ? program.as(JsProgram.Goal.MODULE) : program;
                PlatformSettings platform = platformOf(directives.flags, variant);
                runs.putIfAbsent(
                        List.of(options, platform),
                        new TestRun.Ready(label, file, parsedAs, directives, options, platform));
            }
        }
        return List.copyOf(runs.values());
    }

    private static PlatformSettings platformOf(List<String> flags, List<String> variant) {
        Invocation invocation =
                Invocation.parse(Stream.concat(flags.stream(), variant.stream()).toList());
        return PlatformSettings.of(invocation.values("--platform"), invocation.values("--env"));
    }

    private static EngineOptions apply(List<String> flags, EngineOptions options) {
        Invocation invocation = Invocation.parse(flags);
        invocation.allowOnly("--platform", "--env");
        if (!invocation.operands().isEmpty()) {
            throw new UsageException("'" + invocation.operands().getFirst() + "' is not a flag");
        }
        EngineOptions chosen = invocation.engineOptions(options);
        return invocation.has("--no-jit") ? chosen.withTiers(Tiers.BASELINE) : chosen;
    }
}
