package dev.porcini.benchmarks.growth;

import com.sun.management.ThreadMXBean;
import dev.porcini.benchmarks.EagerCompiler;
import dev.porcini.wasm.internal.engine.CompiledModule;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What it takes to compile all of a module.
 *
 * @param allocatedBytes all that it allocates on the heap, which bounds its peak there
 * @param keptBytes what the compiled module then holds, on the heap and in the JVM's metaspace
 */
record Cost(int moduleBytes, double milliseconds, long allocatedBytes, long keptBytes) {
    private static final ThreadMXBean THREADS = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);

    /** The least time and allocation of some rounds, and the median of what they keep, which is noisy both ways. */
    @SuppressWarnings("ReachabilityFenceUsage") // After an exception nothing is measured.
    static Cost of(byte[] module, int rounds) {
        EagerCompiler compiler = new EagerCompiler(module);
        long nanoseconds = Long.MAX_VALUE;
        long allocated = Long.MAX_VALUE;
        long[] kept = new long[Math.max(1, rounds)];
        // Nothing is dropped until the end, so that no round frees what an earlier one made.
        List<CompiledModule> compiled = new ArrayList<>();
        long live = liveBytes();
        for (int round = 0; round < kept.length; round++) {
            long allocatedBefore = THREADS.getTotalThreadAllocatedBytes();
            long start = System.nanoTime();
            compiled.add(compiler.compile());
            nanoseconds = Math.min(nanoseconds, System.nanoTime() - start);
            allocated = Math.min(allocated, THREADS.getTotalThreadAllocatedBytes() - allocatedBefore);
            kept[round] = liveBytes() - live;
            live += kept[round];
        }
        Reference.reachabilityFence(compiled);
        Arrays.sort(kept);
        return new Cost(module.length, nanoseconds / 1e6, allocated, kept[kept.length / 2]);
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
