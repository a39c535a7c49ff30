package dev.porcini.wasm.internal.debug;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.Imports;
import dev.porcini.wasm.TrapException;
import dev.porcini.wasm.WasiConfig;
import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.WasmInstance;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.programs.Clang;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lines from DWARF and from source maps, in good order and mutated. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SourceLinesTest {
    private static final int MUTANTS = Integer.getInteger("debug.mutants", 3_000);
    private static final Path PLUGIN =
            Path.of(System.getProperty("porcini.root"), "wasm-engine/src/test/resources/c/plugin.c");

    /** The call is at offset 33, and the trap at 39. */
    private static final String CODE =
            "(module $m (func $run (export \"run\") (call $fail)) (func $fail nop unreachable) ";

    /** Offset 33 is line 3 of the first file, 38 has no line, and 39 is line 23 of the second. */
    private static final String MAP = """
            {"version": 3, "other": [{"mappings": "]"}, null], "sources": ["src/main.ts", "..\\\\l\\u0069b\\n.ts", null],
             "mappings": "iCAEA,K,CCoBAA"}""";

    private final List<String> warnings = new ArrayList<>();
    private final WasmEngine.Builder engine = WasmEngine.builder().onWarning(warnings::add);

    private List<String> framesWith(String url) {
        String section = "(@custom \"sourceMappingURL\" \"\\%02x\\%02x\" \"%s\"))"
                .formatted((url.length() & 0x7F) | 0x80, url.length() >> 7, url);
        Runnable run = engine.build()
                .compile(WasmEngine.parse(CODE + section))
                .instantiate()
                .bind(Runnable.class);
        assertEquals(List.of(), warnings);
        assertThrows(TrapException.class, run::run);
        return topOf(assertThrows(TrapException.class, run::run));
    }

    private static List<String> topOf(TrapException trap) {
        return Arrays.stream(trap.getStackTrace(), 0, 2).map(String::valueOf).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-gdwarf-4 -O0", "-gdwarf-4 -O2", "-gdwarf-5 -O2", "-gdwarf-3 -O2"})
    void aTrapInCNamesItsLine(String flags) throws Exception {
        WasmInstance instance = engine.build()
                .compile(Clang.reactor("plugin", flags.split(" ", -1)))
                .instantiate(Imports.create().wasi(WasiConfig.create()));
        List<String> source = Files.readAllLines(PLUGIN);
        TrapException trap = assertThrows(
                TrapException.class, () -> instance.function("share").invoke(6, 0));
        assertEquals(
                List.of(
                        "wasm.divide(plugin.c:" + (source.indexOf("  return a / b;") + 1) + ")",
                        "wasm.share(plugin.c:" + (source.indexOf("  return 1 + divide(total, people);") + 1) + ")"),
                topOf(trap));
        assertEquals(List.of(), warnings);
    }

    @Test
    void aSourceMapIsReadOnlyWhereTheHostAllows(@TempDir Path folder) throws IOException {
        List<String> mapped = List.of("m.fail(lib\\0a.ts:23)", "m.run(main.ts:3)");
        List<String> bare = List.of("m.fail(wasm-function[1]:0x27)", "m.run(wasm-function[0]:0x21)");
        Path maps = Files.createDirectory(folder.resolve("maps"));
        Path outside = Files.writeString(folder.resolve("outside.map"), MAP);
        Files.writeString(maps.resolve("m.map"), MAP);
        Files.writeString(maps.resolve("cut.map"), MAP.substring(0, 40));
        Files.createSymbolicLink(maps.resolve("link.map"), outside);
        assertEquals(
                mapped,
                framesWith("data:application/json;base64," + Base64.getEncoder().encodeToString(MAP.getBytes(UTF_8))));
        assertEquals(bare, framesWith(maps.resolve("m.map").toString()));
        engine.sourceMaps(maps);
        assertEquals(mapped, framesWith("build/m.map"));
        for (String url : List.of("../outside.map", outside.toString(), "link.map", "..", "", "cut.map", "data:,!")) {
            assertEquals(bare, framesWith(url), url);
            assertEquals(1, warnings.size(), url);
            assertTrue(warnings.removeFirst().startsWith("traces lack lines from the source map: "));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-gdwarf-4", "-gdwarf-5"})
    void mutatedLineTablesGiveAWarningAtMost(String flag) throws Exception {
        ValidModule module = new Engine(EngineOptions.DEFAULT).validate(Clang.reactor("plugin", flag));
        ValidModule.CustomSection section = DebugInfo.sectionOf(module, DwarfLines.SECTION);
        byte[] original = module.bytes().clone();
        Random random = new Random(flag.hashCode());
        for (int i = 0; i < MUTANTS; i++) {
            // The first units are the program's own, in the version that was asked for.
            mutate(random, module.bytes(), section.start(), i % 4 == 0 ? section.end() : section.start() + 500);
            int before = warnings.size();
            DebugInfo info = new DebugInfo(module);
            info.configure(null, warnings::add);
            for (int function = module.importedFunctions();
                    function < module.functions().size();
                    function++) {
                SourceLine line = info.lineOf(function, module.body(function).end() - 2);
                assertTrue(line == null || line.line() > 0);
            }
            assertTrue(warnings.size() <= before + 1);
            System.arraycopy(original, 0, module.bytes(), 0, original.length);
        }
        assertTrue(!warnings.isEmpty() && warnings.size() < MUTANTS, warnings.size() + " warnings");
        assertTrue(warnings.stream().noneMatch(warning -> warning.contains("heap")));
    }

    @Test
    void mutatedSourceMapsAreReadOrCalledMalformed() {
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 10 * MUTANTS; i++) {
            byte[] map = MAP.getBytes(UTF_8);
            mutate(random, map, i % 2 == 0 ? 0 : MAP.lastIndexOf(':'), map.length);
            LineIndex index =
                    new SourceMapLines(new String(map, 0, i % 9 == 0 ? random.nextInt(map.length) : map.length, UTF_8));
            try {
                index.read();
            } catch (Malformed expected) {
                refused++;
            }
            index.sort();
            SourceLine line = index.find(0, random.nextInt(64));
            assertTrue(line == null || line.line() > 0);
        }
        assertTrue(refused > 0 && refused < 10 * MUTANTS, refused + " refused");
        assertThrows(Malformed.class, new SourceMapLines("{\"a\":" + "[".repeat(1_000_000))::read);
    }

    /** Overwrites a few runs with extreme values, random ones, or bytes from nearby. */
    private static void mutate(Random random, byte[] bytes, int start, int end) {
        for (int runs = 1 + random.nextInt(3); runs > 0; runs--) {
            int at = random.nextInt(start, end);
            byte[] choices = {
                0,
                -1,
                -128,
                (byte) random.nextInt(),
                bytes[random.nextInt(start, end)],
                bytes[random.nextInt(start, end)]
            };
            int length = random.nextInt(4) == 0 ? 1 + random.nextInt(10) : 1;
            Arrays.fill(bytes, at, Math.min(end, at + length), choices[random.nextInt(choices.length)]);
        }
    }
}
