package dev.porcini.jittest;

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
                    runs.addAll(runsOf(name, file, TestLibrary.of(file, root)));
                } catch (UsageException e) {
                    runs.add(new TestRun.Broken(name, file, String.valueOf(e.getMessage())));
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

    private List<TestRun> runsOf(String name, Path file, TestLibrary library) {
        JsProgram program = JsProgram.read(file.toString());
        Directives directives = directivesOf(file, program, library);
        JsProgram parsedAs = directives.module ? program.as(JsProgram.Goal.MODULE) : program;
        Map<List<Object>, TestRun.Ready> runs = new LinkedHashMap<>();
        for (List<String> variant : directives.variants()) {
            RunFlags flags = RunFlags.of(
                    library.hasPrologue() ? SpiderMonkeyFlags.afterDefaults(directives.flags) : directives.flags,
                    variant);
            for (Tiers tier : tiers) {
                EngineOptions options = flags.apply(defaults.withTiers(tier));
                String label = name + " ["
                        + String.join(" ", options.tiers().toString(), String.join(" ", variant))
                                .strip() + "]";
                PlatformSettings platform = flags.platform();
                runs.merge(
                        List.of(options, platform, flags.lackedFeatures()),
                        new TestRun.Ready(
                                label,
                                file,
                                parsedAs,
                                directives,
                                options,
                                platform,
                                library,
                                flags,
                                directives.skipConditionsOf(variant)),
                        TestPlan::merge);
            }
        }
        // A test that none of the chosen tiers suits runs in the tier that it names.
        List<TestRun.Ready> chosen = runs.values().stream()
                .filter(run -> tiers.contains(run.options().tiers()))
                .toList();
        return List.copyOf(chosen.isEmpty() ? runs.values() : chosen);
    }

    /** Two variants that come to the same run. It keeps the one that is skipped less, and the ignored flags of both. */
    private static TestRun.Ready merge(TestRun.Ready first, TestRun.Ready second) {
        TestRun.Ready kept =
                second.skipConditions().size() < first.skipConditions().size() ? second : first;
        RunFlags flags = kept.flags().alsoIgnoring(first.flags()).alsoIgnoring(second.flags());
        return new TestRun.Ready(
                kept.label(),
                kept.file(),
                kept.program(),
                kept.directives(),
                kept.options(),
                kept.platform(),
                kept.library(),
                flags,
                kept.skipConditions());
    }

    private static Directives directivesOf(Path file, JsProgram program, TestLibrary library) {
        var directives = new Directives();
        Path absolute = file.toAbsolutePath().normalize();
        Path folder = absolute.getRoot();
        for (Path part : absolute) {
            Path shared = folder.resolve("directives.txt");
            if ((!library.hasPrologue() || folder.equals(absolute.getParent())) && Files.isRegularFile(shared)) {
                directives.read(JsProgram.read(shared.toString()).text());
            }
            folder = folder.resolve(part);
        }
        directives.read(program.text());
        return directives;
    }
}
