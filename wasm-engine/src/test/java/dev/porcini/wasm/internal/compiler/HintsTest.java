package dev.porcini.wasm.internal.compiler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.trap.GeneratedCode;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.text.TextModule;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class HintsTest {
    private static final Engine ENGINE = new Engine(EngineOptions.DEFAULT);

    @Test
    @Timeout(60)
    void functionsWithAPriorityAreCompiledInItsOrderWithoutACall() throws InterruptedException {
        byte[] binary = TextModule.toBinary("""
                (module
                  (func)
                  (func (@metadata.code.compilation_priority "\\07"))
                  (func (@metadata.code.compilation_priority "\\00"))
                  (func (export "f") (@metadata.code.compilation_priority "\\09")))
                """);
        BlockingQueue<String> generated = new LinkedBlockingQueue<>();
        CompiledModule module = new CompiledModule(ENGINE.validate(binary), ENGINE, file -> {
            if (file.startsWith("Function")) {
                generated.add(file);
            }
            return null;
        });

        Instance instance = module.instantiate(List.of());

        assertEquals(
                List.of("Function2.class", "Function1.class", "Function3.class"),
                List.of(generated.take(), generated.take(), generated.take()));
        ((WasmFunction) instance.export("f")).invoke(new Object[0]);
        assertEquals(List.of(), List.copyOf(generated));
    }

    @Test
    void codeThatSeldomRunsLeavesItsRoomInTheFirstMethodToTheRest() {
        assertEquals(2, methodsAtTheEndAfterALongArm("", ""));
        assertEquals(1, methodsAtTheEndAfterALongArm("(@metadata.code.branch_hint \"\\00\")", ""));
        assertEquals(1, methodsAtTheEndAfterALongArm("", "(@metadata.code.instr_freq \"\\04\")"));
        assertEquals(2, methodsAtTheEndAfterALongArm("", "(@metadata.code.instr_freq \"\\20\")"));
    }

    @Test
    void aHintedTargetIsCalledDirectly() {
        assertEquals(List.of("run", "call"), methodsOfAnIndirectCallee(""));
        assertEquals(List.of("run"), methodsOfAnIndirectCallee("(@metadata.code.call_targets \"\\01\\64\")"));
        assertEquals(List.of("run", "call"), methodsOfAnIndirectCallee("(@metadata.code.call_targets \"\\00\\64\")"));
    }

    private static List<String> methodsOfAnIndirectCallee(String hint) {
        byte[] binary = TextModule.toBinary("""
                (module (table funcref (elem 1))
                  (func (export "f") (param i32) local.get 0 %s call_indirect)
                  (func unreachable))
                """.formatted(hint));
        WasmFunction function =
                (WasmFunction) ENGINE.compile(binary).instantiate(List.of()).export("f");

        Trap trap = assertThrows(Trap.class, () -> function.invoke(new Object[] {0}));

        return Arrays.stream(trap.getStackTrace())
                .filter(frame -> frame.getClassName().equals(GeneratedCode.PACKAGE + "Function1"))
                .map(StackTraceElement::getMethodName)
                .toList();
    }

    private static long methodsAtTheEndAfterALongArm(String onBranch, String inArm) {
        String arm = "(global.set 0 (i32.add (global.get 0) (i32.const 1)))".repeat(2_000);
        byte[] binary = TextModule.toBinary("""
                (module (memory 0) (global (mut i32) (i32.const 0))
                  (func (export "f") (param i32)
                    local.get 0 %s if %s call 1 %s end
                    (global.set 0 (i32.load (local.get 0))))
                  (func (loop)))
                """.formatted(onBranch, inArm, arm));
        WasmFunction function =
                (WasmFunction) ENGINE.compile(binary).instantiate(List.of()).export("f");

        Trap trap = assertThrows(Trap.class, () -> function.invoke(new Object[] {0}));

        return Arrays.stream(trap.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith(GeneratedCode.PACKAGE + "Function0")
                        && frame.getLineNumber() > 0)
                .count();
    }
}
