package dev.porcini.wasm.internal.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.Waiters;
import dev.porcini.wasm.internal.runtime.offheap.MemoryQuota;
import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.types.MemoryType;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ThreadsTest {
    private static final int THREADS = 4;

    private CompiledModule module;
    private Memory memory;
    private Instance main;

    @BeforeEach
    void instantiate() throws Exception {
        byte[] bytes = Clang.library(
                "atomics",
                "-matomics",
                "-mbulk-memory",
                "-Wl,--import-memory,--shared-memory,--max-memory=" + (1 << 28));
        module = Programs.compile(bytes, Feature.THREADS, EngineOptions.MAX_SPLIT_THRESHOLD);
        memory = new Memory(
                (MemoryType) module.module().imports().getFirst().type(), Limits.DEFAULT, MemoryQuota.UNLIMITED);
        main = module.instantiate(List.of(memory));
    }

    /** Calls an export on each of several threads, in an instance of its own. */
    private List<CompletableFuture<Object>> start(String export, IntFunction<Object[]> arguments) {
        return IntStream.range(0, THREADS)
                .mapToObj(thread -> CompletableFuture.supplyAsync(
                        () -> Programs.call(module.instantiate(List.of(memory)), export, arguments.apply(thread)),
                        task -> Thread.ofPlatform().daemon().start(task)))
                .toList();
    }

    private static List<Object> results(List<CompletableFuture<Object>> calls) {
        return calls.stream().map(CompletableFuture::join).toList();
    }

    @Test
    void noUpdateIsLostWhileTheMemoryGrows() {
        int rounds = 100_001;
        long pages = memory.pages();
        start("count", thread -> new Object[] {thread, rounds}).forEach(CompletableFuture::join);

        assertEquals(THREADS * (rounds - 1L) * rounds / 2, Programs.call(main, "guarded"));
        assertEquals(0x1_0000_0001L * THREADS * rounds, Programs.call(main, "wide"));
        assertEquals((THREADS / 2 * rounds) & 0xFFFF, Programs.call(main, "narrow", 0));
        assertEquals((THREADS / 2 * rounds) & 0xFFFF, Programs.call(main, "narrow", 1));
        assertEquals((1 << THREADS) - 1, Programs.call(main, "bits"));
        assertEquals(pages + THREADS * Math.ceilDiv(rounds, 1000L), memory.pages());
    }

    @Test
    void aRunningCallSeesThePagesThatOtherThreadsAdd() {
        assertEquals(List.of(3997, 3998, 3999, 4000), results(start("relay", thread ->
                new Object[] {thread, THREADS, 1000})));
    }

    @Test
    void notifyWakesAtMostItsCountOfThoseWhoWaitedThroughGrowth() {
        assertEquals(Waiters.NOT_EQUAL, Programs.call(main, "wait", 1, -1L));
        assertEquals(Waiters.TIMED_OUT, Programs.call(main, "wait", 0, 1000L));

        List<CompletableFuture<Object>> waiters = start("wait", _ -> new Object[] {0, -1L});
        for (int woken = 0; woken < THREADS; LockSupport.parkNanos(1_000_000)) {
            memory.grow(1);
            assertEquals(0, Programs.call(main, "notify", 0));
            int count = (int) Programs.call(main, "notify", 1);
            assertTrue(count <= 1);
            woken += count;
        }
        assertEquals(Collections.nCopies(THREADS, Waiters.WOKEN), results(waiters));
        assertEquals(0, Programs.call(main, "notify", -1));
    }
}
