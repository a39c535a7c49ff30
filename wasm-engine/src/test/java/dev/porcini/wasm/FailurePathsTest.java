package dev.porcini.wasm;

import static dev.porcini.wasm.Modules.assertTraps;
import static dev.porcini.wasm.Modules.compile;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.TrapException.Kind;
import dev.porcini.wasm.internal.binary.DecodedModule;
import dev.porcini.wasm.internal.binary.ModuleDecoder;
import dev.porcini.wasm.internal.fuzz.Mutants;
import dev.porcini.wasm.internal.fuzz.generator.Dice;
import dev.porcini.wasm.internal.fuzz.generator.ModuleGenerator;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.validation.ChildJvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A failure is reported as what it is, also when the stack, the heap or Metaspace is full. */
class FailurePathsTest {
    private static List<String> run(List<String> flags, String... program) throws Exception {
        return ChildJvm.linesOf(ChildJvm.of(flags, FullJvms.class, program));
    }

    private static <T> T onStackOf(long bytes, Supplier<T> work) throws Exception {
        FutureTask<T> task = new FutureTask<>(work::get);
        Thread.ofPlatform().stackSize(bytes).start(task);
        return task.get();
    }

    /** The second and third have several results, and so take the boxed ways in and out. */
    @ParameterizedTest
    @ValueSource(strings = {"direct", "boxedExport", "boxedImport"})
    void whatAnImportThrowsIsNeverTakenForATrap(String export) {
        IndexOutOfBoundsException withoutTrace = new IndexOutOfBoundsException();
        withoutTrace.setStackTrace(new StackTraceElement[0]);
        for (Throwable own : List.of(
                withoutTrace, new ArrayIndexOutOfBoundsException(), new OutOfMemoryError(), new StackOverflowError())) {
            Imports imports = Imports.create()
                    .function("env", "f", Runnable.class, () -> {
                        throw Failures.raise(own);
                    })
                    .function("env", "pair", Pair.class, () -> {
                        throw Failures.raise(own);
                    });
            WasmInstance instance = compile("""
                    (import "env" "f" (func $f)) (import "env" "pair" (func $pair (result i32 i32)))
                    (func (export "direct") (call $f))
                    (func (export "boxedExport") (result i32 i32) (call $f) (unreachable))
                    (func (export "boxedImport") (call $pair) (unreachable))""").instantiate(imports);
            assertSame(
                    own,
                    assertThrows(
                            Throwable.class, () -> instance.function(export).invoke()));
            WasmModule starting = compile("(import \"env\" \"f\" (func $f)) (func $start (call $f)) (start $start)");
            assertSame(own, assertThrows(Throwable.class, () -> starting.instantiate(imports)));
        }
    }

    interface Pair {
        Object[] get();
    }

    private static int burnStack(int frames) {
        return frames == 0 ? 0 : 1 + burnStack(frames - 1);
    }

    @Test
    void aGuestThatLeavesItsImportNoStackGetsTheBlame() {
        WasmInstance instance =
                compile("""
                        (import "env" "f" (func $f (result i32)))
                        (func $deep (export "run") (drop (call $f)) (call $deep))""").instantiate(Imports.create().function("env", "f", IntSupplier.class, () -> burnStack(20)));
        assertTraps(Kind.STACK_OVERFLOW, instance.bind(Runnable.class)::run);
    }

    @Test
    void aLargeFrameAtTheEndOfADeepStackIsNoOverflow() throws Exception {
        int locals = 900;
        String sets = IntStream.rangeClosed(1, locals)
                .mapToObj(i -> "(local.set %d (i64.load (i32.const %d)))".formatted(i, 8 * i))
                .collect(Collectors.joining());
        String gets = IntStream.rangeClosed(1, locals)
                .mapToObj(i -> "(i64.store (i32.const %d) (local.get %d))".formatted(8 * (locals - i), i))
                .collect(Collectors.joining());
        WasmInstance instance =
                compile("""
                (memory 1)
                (func $large (export "large") (param $again i32) (local %s)
                  %s (if (local.get $again) (then (call $large (local.get $again)))) %s)
                (func $down (export "accept") (param $depth i32) (local $calls i32)
                  (if (local.get $depth) (then (call $down (i32.sub (local.get $depth) (i32.const 1))) (return)))
                  (loop (call $large (i32.const 0))
                    (br_if 0 (i32.lt_u (local.tee $calls (i32.add (local.get $calls) (i32.const 1))) (i32.const 10000)))))
                """.formatted("i64 ".repeat(locals), sets, gets)).instantiate();
        TrapException real = onStackOf(256 << 20, () -> {
            instance.bind(IntConsumer.class).accept(30_000);
            return assertTraps(
                    Kind.STACK_OVERFLOW, () -> instance.function("large").invoke(1));
        });
        assertEquals("call stack exhausted", real.getMessage());
    }

    @Test
    void aColdJvmCompilesAndTrapsOnAStackOf256Kibibytes() throws Exception {
        assertEquals(List.of("42", "STACK_OVERFLOW"), run(List.of(), "small-stack"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:+UseG1GC", "-XX:+UseSerialGC"})
    void aGuestThatKeepsTheHeapFullTrapsAndCanBeClosed(String collector) throws Exception {
        assertEquals(List.of("OUT_OF_MEMORY", "closed"), run(List.of("-Xmx48m", collector), "heap"));
    }

    /** Either would fail for good if there were no room for it. */
    @Test
    void noFailureRunsAClassInitializerOrLinksALambda() throws Exception {
        List<String> lines = run(List.of("-Xlog:class+init=info:stdout:none"), "first-failures");
        List<String> failing = lines.subList(lines.indexOf("ready"), lines.indexOf("done"));
        assertTrue(
                failing.containsAll(List.of("INSTRUCTION", "STACK_OVERFLOW", "UNCAUGHT_EXCEPTION", "OUT_OF_MEMORY")));
        assertEquals(List.of(), initializersIn(failing));
    }

    /** By then a validation no longer makes sure of the stack that an initializer needs. */
    @Test
    void afterManyValidationsNoneRunsAClassInitializerOrLinksALambda(@TempDir Path folder) throws Exception {
        Dice dice = new Dice(1);
        List<String> modules = new ArrayList<>();
        for (int seed = 0; seed < 30; seed++) {
            byte[] original = WasmEngine.parse(ModuleGenerator.generate(seed, true));
            DecodedModule decoded = ModuleDecoder.decode(original, Features.ALL, Limits.DEFAULT);
            for (int i = 0; i < 30; i++) {
                modules.add(Base64.getEncoder().encodeToString(i == 0 ? original : Mutants.mutate(decoded, dice)));
            }
        }
        Path file = Files.write(folder.resolve("modules"), modules);

        List<String> lines = run(List.of("-Xlog:class+init=info:stdout:none"), "many-validations", file.toString());

        int valid = Integer.parseInt(
                lines.stream().filter(line -> line.matches("\\d+")).findFirst().orElseThrow());
        assertTrue(valid >= 30 && valid < modules.size() / 2, valid + " are valid");
        assertEquals(List.of(), initializersIn(lines.subList(lines.indexOf("ready"), lines.indexOf("done"))));
    }

    private static List<String> initializersIn(List<String> log) {
        return log.stream()
                .filter(line -> line.contains(" Initializing ") && line.contains("\"main\""))
                .filter(line -> !line.contains("(no method)") || line.contains("$$Lambda"))
                .toList();
    }
}
