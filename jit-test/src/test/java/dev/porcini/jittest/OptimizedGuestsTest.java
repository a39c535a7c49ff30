package dev.porcini.jittest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.js.Host;
import dev.porcini.js.Porcini;
import dev.porcini.wasm.Deadline;
import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.optimizing.WasmCallNode;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fuel and interrupts in code that Graal has compiled, and on a JVM with the launcher's flags. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OptimizedGuestsTest {
    private static final byte[] GUEST = WasmEngine.parse("""
            (module (global $steps (export "steps") (mut i32) (i32.const 0))
              (func $step (global.set $steps (i32.add (global.get $steps) (i32.const 1))))
              (func (export "spin") (param $once i32) (loop $again (call $step) (br_if $again (i32.eqz (local.get $once))))))
            """);

    private static WasmCallNode optimizedSpin(Instance instance) {
        return new WasmCallNode(instance.function(1), Tiers.OPTIMIZING);
    }

    /** Only code that Graal has compiled ever enters this copy of a function. */
    private static void assertOptimized(Trap trap) {
        String trace = Arrays.toString(trap.getStackTrace());
        assertTrue(trace.contains("generated.Inlinable1"), trace);
    }

    @Test
    void fuelRunsOutWhereItDoesInTheBaseline() {
        Engine engine = new Engine(EngineOptions.DEFAULT.withFuel(1_000_001));
        Instance instance = engine.compile(GUEST).instantiate(List.of());
        Trap trap = assertThrows(Trap.class, () -> optimizedSpin(instance).call(new Object[] {0}));
        assertEquals(TrapKind.OUT_OF_FUEL, trap.kind());
        assertOptimized(trap);
        assertEquals(500_000, instance.globals[0].get());
    }

    @Test
    void aDeadlineStopsCompiledCode() {
        // With this JVM's collector, the first deadline discards all compiled code.
        Deadline.after(Duration.ofDays(1)).close();
        Instance instance = new Engine(EngineOptions.DEFAULT).compile(GUEST).instantiate(List.of());
        WasmCallNode spin = optimizedSpin(instance);
        // This call waits for the compiler, which an interrupt would cut short.
        spin.call(new Object[] {1});
        try (Deadline _ = Deadline.after(Duration.ofMillis(300))) {
            Trap trap = assertThrows(Trap.class, () -> spin.call(new Object[] {0}));
            assertEquals(TrapKind.INTERRUPTED, trap.kind());
            assertOptimized(trap);
        }
    }

    /** Nothing but the interrupt tells the watchdog of this thread. */
    @Test
    void anInterruptStopsANewVirtualThreadInCompiledCode() throws Exception {
        Instance instance = new Engine(EngineOptions.DEFAULT).compile(GUEST).instantiate(List.of());
        WasmCallNode spin = optimizedSpin(instance);
        spin.call(new Object[] {1});
        FutureTask<Trap> task = new FutureTask<>(() -> assertThrows(Trap.class, () -> spin.call(new Object[] {0})));
        Thread thread = Thread.startVirtualThread(task);
        Thread.sleep(200);
        thread.interrupt();
        assertEquals(TrapKind.INTERRUPTED, task.get().kind());
    }

    @ParameterizedTest
    @ValueSource(strings = {"spin", "WebAssembly.promising(spin)"})
    void interruptingAContextStopsItsWasm(String function) throws Exception {
        try (Context context = Context.create("js");
                Host host = Porcini.create().install(context)) {
            Value spin = context.eval(
                            "js",
                            "module => { const { spin } = new WebAssembly.Instance(module).exports; return " + function
                                    + " }")
                    .execute(host.module(WasmEngine.create().compile(GUEST)));
            FutureTask<PolyglotException> task =
                    new FutureTask<>(() -> assertThrows(PolyglotException.class, spin::execute));
            Thread.ofPlatform().daemon().start(task);
            while (!task.isDone()) {
                Thread.sleep(1_000);
                context.interrupt(Duration.ofSeconds(100));
            }
            assertTrue(task.get().isInterrupted(), task.get().toString());
        }
    }
}
