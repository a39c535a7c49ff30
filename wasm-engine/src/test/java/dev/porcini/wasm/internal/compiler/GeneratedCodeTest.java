package dev.porcini.wasm.internal.compiler;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.WasmFrame;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.LargeFrames;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.trap.GeneratedCode;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.script.RunScripts;
import dev.porcini.wasm.internal.script.Scripts;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.text.TextModule;
import dev.porcini.wasm.internal.validation.ChildJvm;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratedCodeTest {
    private static Instance instantiate(String text, int splitThreshold, External... imports) {
        Engine engine = new Engine(EngineOptions.DEFAULT.withSplitThreshold(splitThreshold));
        return engine.compile(TextModule.toBinary(text)).instantiate(List.of(imports));
    }

    private static Object call(Instance instance, String name, Object... arguments) {
        return ((WasmFunction) instance.export(name)).invoke(arguments);
    }

    /** The longer filler makes a body too large for its offsets to be line numbers. */
    @ParameterizedTest
    @ValueSource(ints = {0, 200, 12_000})
    void aStackTraceHasOneFrameForEachCallAtItsInstruction(int filler) {
        String padding = "(global.set 0 (i32.add (global.get 0) (i32.const 1)))".repeat(filler);
        String text = """
                (module (memory 1) (global (mut i32) (i32.const 0))
                  (func (export "outer") (param i32) %1$s (call 1 (local.get 0)) %1$s)
                  (func (param i32) %1$s (drop (i32.load (local.get 0)))))
                """.formatted(padding);
        Instance instance = instantiate(
                text, filler == 200 ? EngineOptions.MIN_SPLIT_THRESHOLD : EngineOptions.MAX_SPLIT_THRESHOLD);

        Trap trap = assertThrows(Trap.class, () -> call(instance, "outer", -1));

        assertEquals(List.of("1 i32.load", "0 call"), framesOf(trap));
    }

    @ParameterizedTest
    @ValueSource(ints = {EngineOptions.MIN_SPLIT_THRESHOLD, EngineOptions.MAX_SPLIT_THRESHOLD})
    void functionsThatShareAMethodKeepTheirOwnFrames(int splitThreshold) {
        Instance instance = instantiate("""
                (module
                  (func (export "outer") (param i32) (result i32) (call $first (local.get 0)))
                  (func $first (param i32) (result i32) (return_call $second (i32.sub (local.get 0) (i32.const 1))))
                  (func $second (param i32) (result i32)
                    (drop (call $leaf (local.get 0)))
                    (return_call $first (local.get 0)))
                  (func $leaf (param i32) (result i32) (i32.div_u (i32.const 1) (local.get 0))))
                """, splitThreshold);

        Trap trap = assertThrows(Trap.class, () -> call(instance, "outer", 100));

        assertEquals(List.of("3 i32.div_u", "2 call", "0 call"), framesOf(trap));
        assertEquals(
                List.of(0, 1),
                Stream.of(trap.getStackTrace())
                        .map(frame -> GeneratedCode.functionOf(frame.getClassName()))
                        .filter(function -> function >= 0)
                        .distinct()
                        .sorted()
                        .toList());
    }

    private static List<String> framesOf(Trap trap) {
        return WasmFrame.activations(trap.getStackTrace()).getFirst().stream()
                .map(frame -> frame.function() + " "
                        + new InstructionReader(frame.module().bytes(), frame.offset(), Features.ALL).next())
                .toList();
    }

    @Test
    void aShortCopyMayOverlapInAnyWay() {
        Instance instance = instantiate("""
                (module (memory 1)
                  (func (export "copy") (param i32 i32 i32) (memory.copy (local.get 0) (local.get 1) (local.get 2))))
                """, EngineOptions.MAX_SPLIT_THRESHOLD);
        MemorySegment memory = instance.memories[0].segment().asSlice(0, 128);
        byte[] expected = new byte[128];
        for (int length = 0; length <= 40; length++) {
            for (int to = 0; to <= 80; to++) {
                new Random(length).nextBytes(expected);
                memory.copyFrom(MemorySegment.ofArray(expected));
                System.arraycopy(expected, 40, expected, to, length);

                call(instance, "copy", to, 40, length);

                assertArrayEquals(expected, memory.toArray(ValueLayout.JAVA_BYTE), length + " bytes to " + to);
            }
        }
    }

    /** Before the engine generates a class, it asks whether the class is stored. */
    @Test
    void aSecondInstanceGeneratesNoCode() {
        List<String> generated = new ArrayList<>();
        byte[] binary = TextModule.toBinary("""
                (module (memory 1) (table funcref (elem $load))
                  (func $load (param i32) (result i32) (i32.load (local.get 0)))
                  (func (export "f") (result i32) (call_indirect (param i32) (result i32) (i32.const 8) (i32.const 0))))
                """);
        CompiledModule module = new CompiledModule(
                new Engine(EngineOptions.DEFAULT).validate(binary), new Engine(EngineOptions.DEFAULT), file -> {
                    generated.add(file);
                    return null;
                });
        assertEquals(0, call(module.instantiate(List.of()), "f"));
        assertTrue(generated.containsAll(List.of("ModuleInstance.class", "Function0.class", "Function1.class")));
        generated.clear();

        assertEquals(0, call(module.instantiate(List.of()), "f"));

        assertEquals(List.of(), generated);
    }

    @Test
    void aHostsOwnIndexErrorIsNoTrap() {
        IndexOutOfBoundsException own = assertThrows(IndexOutOfBoundsException.class, () -> Objects.checkIndex(1L, 1L));
        WasmFunction host = Engine.hostFunction(DefinedType.of(new FuncType(List.of(), List.of())), 0, _ -> {
            throw own;
        });
        Instance instance = instantiate(
                "(module (import \"\" \"\" (func)) (func (export \"f\") (call 0)))",
                EngineOptions.MAX_SPLIT_THRESHOLD,
                host);

        assertSame(own, assertThrows(IndexOutOfBoundsException.class, () -> call(instance, "f")));
    }

    @Test
    void recursionWithHugeFramesOverflowsTheStackBeforeTheHeap() {
        int locals = 20_000;
        StringBuilder body = new StringBuilder("(local " + "i64 ".repeat(locals) + ") (loop (call 0)");
        for (int i = 0; i < locals; i++) {
            body.append("(global.set 0 (local.get ")
                    .append(i)
                    .append("))(local.set ")
                    .append(i)
                    .append(" (global.get 0))");
        }
        String text = "(module (global (mut i64) (i64.const 0)) (func (export \"f\") " + body + " (br 0))))";
        Instance instance = instantiate(text, EngineOptions.MAX_SPLIT_THRESHOLD);

        StackOverflowError overflow = assertThrows(StackOverflowError.class, () -> call(instance, "f"));

        assertEquals(LargeFrames.class.getName(), overflow.getStackTrace()[0].getClassName());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--sun-misc-unsafe-memory-access=deny",
                "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED --add-exports=java.base/jdk.internal.util=ALL-UNNAMED",
                // An unknown system maps its memories from files.
                "-Dos.name=Other"
            })
    void everyWayToReachMemoryPassesTheScripts(String flags) throws Exception {
        List<String> lines = ChildJvm.linesOf(ChildJvm.of(
                List.of((flags + " -XX:TieredStopAtLevel=1").split(" ")), RunScripts.class, Scripts.OWN.toString()));

        assertTrue(lines.getLast().matches("[1-9]\\d+ passed, 0 failed"), String.join("\n", lines));
    }
}
