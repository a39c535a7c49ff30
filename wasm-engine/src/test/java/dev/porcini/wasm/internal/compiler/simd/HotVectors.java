package dev.porcini.wasm.internal.compiler.simd;

import com.sun.management.ThreadMXBean;
import dev.porcini.wasm.TrapException;
import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.WasmInstance;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Calls a loop that carries a vector round, as often and for as many rounds as the arguments say. It prints the last
 * result, the bytes allocated for each round, and the Wasm frames of a trap at the end of one more such call.
 */
public final class HotVectors {
    public interface Sum {
        int sum(int rounds, int divisor);
    }

    private HotVectors() {}

    static final String TEXT = """
                (module
                  (func (export "sum") (param $rounds i32) (param $divisor i32) (result i32) (local $sum v128)
                    (loop $next
                      (local.set $sum (i32x4.add (local.get $sum) (v128.const i32x4 1 2 3 4)))
                      (br_if $next (local.tee $rounds (i32.sub (local.get $rounds) (i32.const 1)))))
                    (i32.div_u (i32x4.extract_lane 2 (local.get $sum)) (local.get $divisor))))
                """;

    /** Takes the calls, the rounds of each, and perhaps a jar that has the module. */
    public static void main(String[] arguments) throws IOException {
        int calls = Integer.parseInt(arguments[0]);
        int rounds = Integer.parseInt(arguments[1]);
        byte[] module = WasmEngine.parse(TEXT);
        if (arguments.length > 2) {
            URL[] jar = {Path.of(arguments[2]).toUri().toURL()};
            Thread.currentThread().setContextClassLoader(new URLClassLoader(jar, null));
        }
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        int sum = 0;
        String frames = "";
        // Once in some hundreds of runs HotSpot enters the loop at its other head.
        for (int attempt = 0; attempt < 3; attempt++) {
            // One engine would give each attempt the same code.
            WasmEngine engine =
                    WasmEngine.builder().onWarning(System.out::println).build();
            try (WasmInstance instance =
                    (arguments.length > 2 ? engine.load("hot") : engine.compile(module)).instantiate()) {
                Sum loop = instance.bind(Sum.class);
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int call = 0; call < calls; call++) {
                    sum = loop.sum(rounds, 1);
                }
                least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
                frames = framesOfTrap(loop, rounds);
            }
        }
        System.out.println(sum + " " + least / rounds / calls + " " + frames);
    }

    private static String framesOfTrap(Sum loop, int rounds) {
        try {
            return "no trap, but " + loop.sum(rounds, 0);
        } catch (TrapException trap) {
            return Arrays.stream(trap.getStackTrace())
                    .map(StackTraceElement::getFileName)
                    .filter(file -> file != null && file.startsWith("wasm-function"))
                    .toList()
                    .toString();
        }
    }
}
