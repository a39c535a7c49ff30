package dev.porcini.wasm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.aot.JarWriter;
import dev.porcini.wasm.internal.bridge.Bridge;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.runtime.Code;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Jars from {@code porcini compile} as libraries. */
class LoadTest {
    /** {@code (func (export "getAsInt") (result i32) (i32.const 42))}. */
    private static final byte[] ANSWER = HexFormat.of()
            .parseHex("0061736d010000000105016000017f03020100070c01086765744173496e7400000a06010400412a0b");

    private static final String SPIN = "(func (export \"run\") (loop (br 0)))";

    @TempDir
    Path folder;

    private final List<URL> classPath = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final WasmEngine.Builder builder = WasmEngine.builder().onWarning(warnings::add);

    private void addJar(String name, String text) throws IOException {
        addJar(name, text, EngineOptions.DEFAULT);
    }

    private void addJar(String name, String text, EngineOptions options) throws IOException {
        Path jar = folder.resolve(classPath.size() + ".jar");
        try (JarWriter writer = new JarWriter(Files.newOutputStream(jar))) {
            writer.addModule(
                    name, new Engine(EngineOptions.DEFAULT).validate(WasmEngine.parse(text)), options, _ -> {});
        }
        classPath.add(jar.toUri().toURL());
    }

    /** Lays the files out by hand, so that a change to the writer cannot hide one to the format. */
    private void addAnswer(String description) throws IOException {
        Path files = Files.createDirectories(folder.resolve("META-INF/porcini/answer/code"))
                .getParent();
        Files.writeString(files.resolve("module.properties"), description);
        Files.write(files.resolve("module.wasm"), ANSWER);
        Files.writeString(files.resolve("code/Function0.class"), "what only that build can use");
        classPath.add(folder.toUri().toURL());
    }

    private WasmModule load(String name) {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(new URLClassLoader(classPath.toArray(new URL[0]), null));
        try {
            return builder.build().load(name);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    private String refusal(String name) {
        return assertThrows(CompileException.class, () -> load(name)).getMessage();
    }

    @Test
    void formatOneFromAnotherBuildStillOpens() throws IOException {
        addAnswer("format=1\nchecksum=67adf960\nengine=0123456789abcdef\n");

        assertEquals(42, load("answer").instantiate().bind(IntSupplier.class).getAsInt());
        assertEquals(
                List.of("the module \"answer\" is compiled as it runs, since another build of Porcini generated its"
                        + " code; porcini compile renews the jar"),
                warnings);
    }

    @Test
    void anotherFormatIsNamed() throws IOException {
        addAnswer("format=2\n");

        assertEquals(
                "the module \"answer\" is stored in format version 2, and this Porcini reads version 1: use the Porcini"
                        + " that wrote it or a later one, or compile the module again",
                refusal("answer"));
    }

    @Test
    void aChangedBinaryIsRefused() throws IOException {
        addAnswer("format=1\nchecksum=00000000\nengine=0123456789abcdef\n");

        assertEquals(
                "the jar of the module \"answer\" is damaged: module.wasm is not the module that was compiled",
                refusal("answer"));
    }

    @Test
    void aNameMustMeanOneModule() throws IOException {
        addJar("m", SPIN);
        addJar("m", SPIN);
        assertEquals("run", load("m").exports().getFirst().name());
        assertTrue(refusal("n").startsWith("no jar on the class path has the module \"n\""));

        addJar("m", "(module)");
        assertTrue(refusal("m").startsWith("the class path has different modules named \"m\", at jar:file:"));
    }

    @Test
    void theEnginesFeaturesAndLimitsHold() throws IOException {
        addJar("m", "(memory 2) (func (drop (v128.const i64x2 0 0)))");

        builder.limit(Limit.MEMORY32_PAGES, 1);
        assertTrue(refusal("m").contains("2 exceeds the limit of 1"));
        builder.limit(Limit.MEMORY32_PAGES, 2).features("-simd");
        assertTrue(refusal("m").contains("the feature simd is off"));
        assertEquals(List.of(), warnings);
    }

    @Test
    void storedCodeStopsAtADeadline() throws IOException {
        addJar("m", SPIN);
        Runnable spin = load("m").instantiate().bind(Runnable.class);

        try (Deadline _ = Deadline.after(Duration.ofMillis(20))) {
            assertEquals(
                    TrapException.Kind.INTERRUPTED,
                    assertThrows(TrapException.class, spin::run).kind());
        }
        assertEquals(List.of(), warnings);
    }

    @Test
    void fuelIsCountedAllTheSame() throws IOException {
        addJar("m", SPIN);
        builder.fuel(1_000);
        Runnable spin = load("m").instantiate().bind(Runnable.class);

        assertEquals(
                TrapException.Kind.OUT_OF_FUEL,
                assertThrows(TrapException.class, spin::run).kind());
        assertTrue(warnings.getFirst().contains("the engine counts fuel, and its stored code counts nothing"));
    }

    @Test
    void storedCodeCanCountAsCompiledCodeDoes() throws IOException {
        String text = """
                (type $box (struct (field i64)))
                (func $make (drop (struct.new_default $box)))
                (func (export "run") (local $i i32)
                  (loop (call $make) (br_if 0 (i32.ne (local.tee $i (i32.add (local.get $i) (i32.const 1))) (i32.const 10)))))""";
        addJar("m", text, EngineOptions.DEFAULT.withFuel(0).withAllocation(0));
        builder.fuel(30).allocation(1_000);
        List<Long> left = new ArrayList<>();
        for (WasmModule module : List.of(load("m"), builder.build().compile(WasmEngine.parse(text)))) {
            WasmInstance instance = module.instantiate();
            Runnable run = instance.bind(Runnable.class);
            run.run();
            left.addAll(List.of(instance.budget().fuel(), instance.budget().allocation()));
            assertEquals(
                    TrapException.Kind.OUT_OF_FUEL,
                    assertThrows(TrapException.class, run::run).kind());
        }

        assertEquals(left.subList(2, 4), left.subList(0, 2));
        assertEquals(List.of(), warnings);
    }

    @Test
    void storedAndCompiledModulesShareTheirTypes() throws IOException {
        String point = "(type $base (sub (struct (field i32)))) (type $point (sub $base (struct (field i32 i32))))";
        addJar("maker", point + """
                (func (export "make") (result anyref i32) (struct.new $point (i32.const 0) (i32.const 40)) (i32.const 2))
                """);
        WasmModule reader = WasmEngine.create().compile(WasmEngine.parse("(type (array i8))" + point + """
                (import "maker" "make" (func $make (result anyref i32)))
                (func (export "getAsInt") (result i32) (local $extra i32)
                  (local.set $extra (call $make))
                  (i32.add (struct.get $point 1 (ref.cast (ref $point))) (local.get $extra)))
                """));

        WasmInstance linked = reader.instantiate(
                Imports.create().instance("maker", load("maker").instantiate()));

        assertEquals(42, linked.bind(IntSupplier.class).getAsInt());
        assertEquals(List.of(), warnings);
    }

    @Test
    void theOptimizingTiersCopyFitsStoredCode() throws IOException {
        addJar("m", """
                (memory 1) (global $g (mut i32) (i32.const 40)) (data (i32.const 0) "\\02")
                (func (result i32) (loop (result i32) (i32.add (global.get $g) (i32.load (i32.const 0)))))
                """);
        CompiledModule module = Bridge.accessor().compiledOf(load("m"));
        WasmFunction function = module.instantiate(List.of()).function(0);
        assertEquals(42, function.invoke(new Object[0]));

        Code copy = module.code().inlinableCodeOf(0);

        assertNotNull(copy);
        assertEquals(42, function.invoke(copy, new Object[0]));
    }

    @Test
    void aTrapInAHugeFunctionHasItsOffset() throws IOException {
        String text = "(global (mut i32) (i32.const 0)) (func (export \"run\") "
                + "(global.set 0 (i32.div_s (global.get 0) (i32.const 7)))".repeat(12_000) + " unreachable)";
        addJar("m", text);

        TrapException trap =
                assertThrows(TrapException.class, load("m").instantiate().bind(Runnable.class)::run);

        assertEquals(
                "wasm-function[0]:0x" + Integer.toHexString(WasmEngine.parse(text).length - 2),
                trap.getStackTrace()[0].getFileName());
    }
}
