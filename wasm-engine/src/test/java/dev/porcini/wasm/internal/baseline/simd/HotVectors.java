package dev.porcini.wasm.internal.baseline.simd;

import com.sun.management.ThreadMXBean;
import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.WasmInstance;
import java.lang.management.ManagementFactory;

/** Makes one call of a loop that carries a vector round, and prints its result and the bytes allocated for each round. */
public final class LongLoop {
    static final int ROUNDS = 50_000_000;

    public interface Sum {
        int sum(int rounds);
    }

    private LongLoop() {}

    public static void main(String[] arguments) {
        byte[] module = WasmEngine.parse("""
                (module
                  (func (export "sum") (param $rounds i32) (result i32) (local $sum v128)
                    (loop $next
                      (local.set $sum (i32x4.add (local.get $sum) (v128.const i32x4 1 2 3 4)))
                      (br_if $next (local.tee $rounds (i32.sub (local.get $rounds) (i32.const 1)))))
                    (i32x4.extract_lane 2 (local.get $sum))))
                """);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        int sum = 0;
        // Once in some hundreds of runs HotSpot enters the loop at its other head.
        for (int attempt = 0; attempt < 3; attempt++) {
            try (WasmInstance instance = WasmEngine.create().compile(module).instantiate()) {
                Sum loop = instance.bind(Sum.class);
                long before = threads.getCurrentThreadAllocatedBytes();
                sum = loop.sum(ROUNDS);
                least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            }
        }
        System.out.println(sum + " " + least / ROUNDS);
    }
}
