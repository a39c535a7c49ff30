package dev.porcini.benchmarks.growth;

import com.sun.management.ThreadMXBean;
import dev.porcini.benchmarks.EagerCompiler;
import dev.porcini.wasm.internal.link.CompiledModule;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.List;
import java.util.Objects;

/**
 * What it takes to compile all of a module.
 *
 * @param allocatedBytes all that it allocates on the heap, which bounds its peak there
 * @param keptBytes what the compiled module then holds, on the heap and in the JVM's metaspace
 */
record Cost(int moduleBytes, double milliseconds, long allocatedBytes, long keptBytes) {
    private static final ThreadMXBean THREADS = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);

    /**
     * The best of some rounds.
     *
     * @throws IOException if the compiled module gives a wrong result
     */
    static Cost of(Shape shape, int steps, int rounds) throws IOException {
        byte[] bytes = shape.module(steps);
        EagerCompiler compiler = new EagerCompiler(bytes);
        Cost best = once(compiler, bytes.length, steps);
        for (int round = 1; round < rounds; round++) {
            Cost next = once(compiler, bytes.length, steps);
            best = new Cost(
                    bytes.length,
                    Math.min(best.milliseconds, next.milliseconds),
                    Math.min(best.allocatedBytes, next.allocatedBytes),
                    // A round that frees what an earlier one left seems to keep less than it does.
                    Math.max(best.keptBytes, next.keptBytes));
        }
        return best;
    }

    private static Cost once(EagerCompiler compiler, int moduleBytes, int steps) throws IOException {
        long liveBefore = liveBytes();
        long allocatedBefore = THREADS.getTotalThreadAllocatedBytes();
        long start = System.nanoTime();
        CompiledModule compiled = compiler.compile();
        double milliseconds = (System.nanoTime() - start) / 1e6;
        long allocated = THREADS.getTotalThreadAllocatedBytes() - allocatedBefore;
        long kept = liveBytes() - liveBefore;

        var run = (WasmFunction)
                Objects.requireNonNull(compiled.instantiate(List.of()).export("run"));
        Object result = run.invoke(new Object[0]);
        if (!Objects.equals(result, Shape.result(steps))) {
            throw new IOException(steps + " steps give " + result + ", not " + Shape.result(steps));
        }
        return new Cost(moduleBytes, milliseconds, allocated, kept);
    }

    private static long liveBytes() {
        System.gc();
        long bytes = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            if (pool.getType() == MemoryType.HEAP || pool.getName().equals("Metaspace")) {
                bytes += pool.getUsage().getUsed();
            }
        }
        return bytes;
    }
}
