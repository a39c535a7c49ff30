package dev.porcini.wasm.internal.script;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.aot.JarWriter;
import dev.porcini.wasm.internal.aot.StoredModule;
import dev.porcini.wasm.internal.cache.CacheWriter;
import dev.porcini.wasm.internal.cache.CodeCache;
import dev.porcini.wasm.internal.compiler.TierTrace;
import dev.porcini.wasm.internal.engine.CodeReuse;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.validation.ChildJvm;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassWriter;

/** Compiles every module of the scripts to a jar, and runs the scripts from it in a JVM that never writes a class. */
class StoredScriptsTest {
    private static final List<String> EXPORTS = List.of(
            "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED",
            "--add-exports=java.base/jdk.internal.util=ALL-UNNAMED");

    @TempDir
    Path folder;

    @Test
    void published() throws Exception {
        check(Scripts.published(), EngineOptions.MAX_SPLIT_THRESHOLD, EXPORTS);
    }

    @Test
    void proposed() throws Exception {
        check(Scripts.proposed(), EngineOptions.MAX_SPLIT_THRESHOLD, EXPORTS);
    }

    @Test
    void ownWithNoFlags() throws Exception {
        check(Scripts.OWN, EngineOptions.MAX_SPLIT_THRESHOLD, List.of());
    }

    @Test
    void ownWithSplittingForced() throws Exception {
        check(Scripts.OWN, EngineOptions.MIN_SPLIT_THRESHOLD, EXPORTS);
    }

    /** The second JVM has none of the first one's classes, and links the cached ones by their names alone. */
    @Test
    void ownFromACacheFolder() throws Exception {
        List<String> expected = run(Scripts.OWN, Engine::new);
        List<String> flags = List.of("-XX:TieredStopAtLevel=1", "-Xmx2g", "-D" + TierTrace.PROPERTY + "=true");
        String[] arguments = {folder.resolve("cache").toString(), Scripts.OWN.toString()};

        List<String> first = ChildJvm.linesOf(ChildJvm.of(flags, FromCache.class, arguments));
        List<String> second = ChildJvm.linesOf(ChildJvm.of(flags, FromCache.class, arguments));

        for (List<String> lines : List.of(first, second)) {
            assertEquals(
                    expected,
                    lines.stream().filter(line -> !line.startsWith("[tiers]")).toList());
        }
        assertTrue(first.stream().anyMatch(line -> line.endsWith(": baseline")));
        assertEquals(
                List.of(),
                second.stream().filter(line -> line.endsWith(": baseline")).toList());
    }

    private void check(Path scripts, int splitThreshold, List<String> exports) throws Exception {
        Map<String, ValidModule> modules = new ConcurrentHashMap<>();
        List<String> expected = run(scripts, options -> new Engine(options) {
            @Override
            public CompiledModule compile(byte[] bytes) {
                CompiledModule compiled = super.compile(bytes);
                modules.put(nameOf(bytes), compiled.module());
                return compiled;
            }
        });
        assertLinesMatch(List.of("[1-9]\\d+ passed"), expected);
        Path jar = folder.resolve("modules.jar");
        try (JarWriter writer = new JarWriter(new BufferedOutputStream(Files.newOutputStream(jar)))) {
            for (Map.Entry<String, ValidModule> module : modules.entrySet()) {
                writer.addModule(
                        module.getKey(),
                        module.getValue(),
                        EngineOptions.DEFAULT.withSplitThreshold(splitThreshold),
                        _ -> {});
            }
        }
        Path log = folder.resolve("classes.log");
        List<String> flags = new ArrayList<>(exports);
        flags.addAll(List.of("-XX:TieredStopAtLevel=1", "-Xmx2g", "-Xlog:class+load:file=" + log));

        List<String> lines = ChildJvm.linesOf(ChildJvm.of(flags, FromJar.class, jar.toString(), scripts.toString()));

        assertEquals(expected, lines);
        String loaded = Files.readString(log);
        assertTrue(loaded.contains("dev.porcini.generated.Function0 "));
        assertFalse(loaded.contains(ClassWriter.class.getName()));
    }

    private static String nameOf(byte[] binary) {
        return UUID.nameUUIDFromBytes(binary).toString();
    }

    /** The first failure of each script, and then the count. */
    private static List<String> run(Path scripts, Function<EngineOptions, Engine> engines) throws IOException {
        ScriptRunner runner = new ScriptRunner(Tiers.BASELINE, EngineOptions.MAX_SPLIT_THRESHOLD, null, true, _ -> {});
        List<String> lines = new ArrayList<>();
        int passed = 0;
        for (Path script : ScriptRunner.scriptsIn(scripts)) {
            Report report = runner.run(script, Files.readAllBytes(script), engines);
            report.failures().stream().limit(1).forEach(lines::add);
            passed += report.passed();
        }
        lines.add(passed + " passed");
        return lines;
    }

    /** Runs scripts with a cache folder. */
    public static final class FromCache extends Engine {
        private final CodeReuse reuse;

        private FromCache(EngineOptions options, CodeReuse reuse) {
            super(options);
            this.reuse = reuse;
        }

        @Override
        public CompiledModule compile(byte[] bytes) {
            CacheWriter.flush();
            return new Engine(options(), reuse).compileOrReuse(bytes, List.of());
        }

        public static void main(String[] paths) throws IOException {
            var reuse = new CodeReuse(0, List.of(new CodeCache(Path.of(paths[0]), 1L << 40, System.out::println)));
            run(Path.of(paths[1]), options -> new FromCache(options, reuse)).forEach(System.out::println);
        }
    }

    /** Runs scripts, and takes each of their modules from a jar. */
    public static final class FromJar extends Engine {
        private final ClassLoader jar;

        private FromJar(EngineOptions options, ClassLoader jar) {
            super(options);
            this.jar = jar;
        }

        @Override
        public CompiledModule compile(byte[] bytes) {
            validate(bytes);
            Thread.currentThread().setContextClassLoader(jar);
            return StoredModule.onClassPath(nameOf(bytes)).load(new Engine(options()));
        }

        public static void main(String[] paths) throws IOException {
            ClassLoader jar =
                    new URLClassLoader(new URL[] {Path.of(paths[0]).toUri().toURL()}, null);
            run(Path.of(paths[1]), options -> new FromJar(options, jar)).forEach(System.out::println);
        }
    }
}
