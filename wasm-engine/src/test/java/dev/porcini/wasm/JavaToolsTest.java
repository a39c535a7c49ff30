package dev.porcini.wasm;

import static dev.porcini.wasm.Modules.assertTraps;
import static dev.porcini.wasm.Modules.compile;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.programs.Clang;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import jdk.jfr.consumer.RecordingStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What profilers and thread dumps show of Wasm code. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class JavaToolsTest {
    interface Busy {
        int churn(int state);
    }

    @Test
    void aFlightRecordingNamesTheHotFunction() throws Exception {
        Busy busy = WasmEngine.create()
                .compile(Clang.reactor("plugin", "-g"))
                .instantiate(Imports.create().wasi(WasiConfig.create()))
                .bind(Busy.class);
        AtomicBoolean isNamed = new AtomicBoolean();
        try (RecordingStream recording = new RecordingStream()) {
            recording.enable("jdk.ExecutionSample").withPeriod(Duration.ofMillis(10));
            recording.onEvent("jdk.ExecutionSample", sample -> {
                String type = sample.getStackTrace()
                        .getFrames()
                        .getFirst()
                        .getMethod()
                        .getType()
                        .getName();
                isNamed.compareAndSet(false, type.matches("dev\\.porcini\\.generated\\.Function\\d+-churn"));
            });
            recording.startAsync();
            for (int state = 1; !isNamed.get() && !Thread.interrupted(); ) {
                state = busy.churn(state);
            }
        }
        assertTrue(isNamed.get());
    }

    @Test
    void aThreadDumpHasAnyNameInAFormThatAClassCanHave() {
        List<StackTraceElement> dump = new ArrayList<>();
        Runnable run = compile("""
                (module $"my/plugin.wasm" (import "m" "look" (func $look)) (global (mut i32) (i32.const 0))
                  (func $"core::fmt::<[T; 1]>::$_7-é" (call $look) unreachable)
                  (func $%s (export "run") %s (call 1)))""".formatted(
                        "x".repeat(70_000), "(global.set 0 (i32.add (global.get 0) (i32.const 7)))".repeat(2_000)))
                .instantiate(Imports.create()
                        .function(
                                "m",
                                "look",
                                Runnable.class,
                                () -> dump.addAll(
                                        Arrays.asList(Thread.currentThread().getStackTrace()))))
                .bind(Runnable.class);

        TrapException trap = assertTraps(TrapException.Kind.INSTRUCTION, run::run);

        assertEquals(
                List.of("Function1-my_plugin_wasm-core_fmt_T_1__7_é", "Function2-my_plugin_wasm-" + "x".repeat(80)),
                dump.stream()
                        .map(StackTraceElement::getClassName)
                        .filter(name -> name.contains("generated.Function"))
                        .map(name -> name.replaceAll(".*\\.|\\$\\d+$", ""))
                        .distinct()
                        .toList());
        assertEquals("core::fmt::<[T; 1]>::$_7-é", trap.getStackTrace()[0].getMethodName());
        assertTrue(trap.getStackTrace()[1].getFileName().startsWith("wasm-function[2]"));
    }
}
