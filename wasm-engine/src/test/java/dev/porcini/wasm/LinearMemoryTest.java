package dev.porcini.wasm;

import static dev.porcini.wasm.Modules.assertTraps;
import static dev.porcini.wasm.Modules.compile;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.TrapException.Kind;
import dev.porcini.wasm.internal.validation.ChildJvm;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How memories get and give back addresses and pages, and what happens when those are short. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LinearMemoryTest {
    private static final long PAGE = 65_536;
    private static final String ONE_PAGE = "(memory (export \"memory\") 1)";

    private static long baseOf(WasmInstance instance) {
        return instance.requireOpen().memories[0].base;
    }

    /** Linux's permissions for a range of addresses, if one mapping holds it all. */
    private static String permissionsOf(long start, long end) throws IOException {
        for (String line : Files.readAllLines(Path.of("/proc/self/maps"))) {
            String[] fields = line.split("[- ]", 3);
            if (Long.compareUnsigned(Long.parseUnsignedLong(fields[0], 16), start) <= 0
                    && Long.compareUnsigned(Long.parseUnsignedLong(fields[1], 16), end) >= 0) {
                return fields[2].substring(0, 3);
            }
        }
        return "unmapped";
    }

    private static List<String> run(List<String> flags, String... arguments) throws Exception {
        return ChildJvm.linesOf(ChildJvm.of(flags, Shortages.class, arguments));
    }

    private static List<String> runUnder(String limit, String... arguments) throws Exception {
        List<String> small = List.of(
                "-Xmx64m", "-XX:+UseSerialGC", "-XX:CompressedClassSpaceSize=64m", "-XX:ReservedCodeCacheSize=32m");
        ProcessBuilder program = ChildJvm.of(small, Shortages.class, arguments);
        program.environment().put("MALLOC_ARENA_MAX", "2");
        program.command().addAll(0, List.of("bash", "-c", "ulimit " + limit + " && exec \"$@\"", "bash"));
        return ChildJvm.linesOf(program);
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "the mappings are read from /proc")
    void onlyAMemorysSizeCanBeAccessedOfAllThatAnInstructionCanName() throws IOException {
        // This is more than a pooled region may have kept.
        try (WasmInstance instance =
                compile("(memory (export \"memory\") 20 50)").instantiate()) {
            long base = baseOf(instance);
            for (long pages = 20; pages <= 50; pages += 30) {
                assertEquals("---", permissionsOf(base - (1L << 31), base));
                assertEquals("rw-", permissionsOf(base, base + pages * PAGE));
                assertEquals("---", permissionsOf(base + pages * PAGE, base + (1L << 33) + 16));
                instance.memory("memory").grow(30);
            }
        }
    }

    @Test
    void aClosedInstancesAddressesAreUsedAgainAndReadZero() {
        WasmModule module = compile(ONE_PAGE);
        int reused = 0;
        long previous = 0;
        for (int round = 0; round < 100; round++) {
            WasmMemory memory;
            try (WasmInstance instance = module.instantiate()) {
                reused += baseOf(instance) == previous ? 1 : 0;
                previous = baseOf(instance);
                memory = instance.memory("memory");
                memory.grow(round % 7);
                for (long address = 0; address < memory.size(); address += 4_096) {
                    assertEquals(0, memory.readLong(address));
                    memory.writeLong(address, -1);
                }
            }
            assertThrows(IndexOutOfBoundsException.class, () -> memory.readByte(0));
        }
        assertTrue(reused > 50, "reused " + reused + " times");
    }

    /** The store has a constant address, and so no bounds check. */
    private static final String POKE = "(func $poke (export \"poke\") (i32.store (i32.const 8) (i32.const 7)))";

    @Test
    void codeThatRunsOnAfterItsImportClosedItCannotReachTheNextInstance() {
        List<WasmInstance> made = new ArrayList<>();
        Runnable closeAndReplace = () -> {
            made.getFirst().close();
            made.add(compile(ONE_PAGE).instantiate());
        };
        made.add(compile("(import \"env\" \"f\" (func $f)) (memory 1) (func (export \"run\") (call $f) (call $poke))"
                        + POKE)
                .instantiate(Imports.create().function("env", "f", Runnable.class, closeAndReplace)));
        made.getFirst().bind(Runnable.class).run();
        assertEquals(0, made.getLast().memory("memory").readInt(8));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFunctionThatHasLeftAClosedInstanceCannotReachTheNextOne(boolean asReference) throws Throwable {
        String giving = asReference ? "(func (export \"give\") (result funcref) (ref.func $poke))" : "";
        WasmInstance owner = compile("(memory 1)" + POKE + giving).instantiate();
        Object reference = asReference ? owner.function("give").invoke() : null;
        WasmInstance caller = asReference
                ? compile(
                                "(type $t (func)) (func (export \"call\") (param funcref) (call_ref $t (ref.cast (ref $t) (local.get 0))))")
                        .instantiate()
                : compile("(import \"m\" \"poke\" (func $f)) (func (export \"call\") (param funcref) (call $f))")
                        .instantiate(Imports.create().instance("m", owner));
        long base = baseOf(owner);
        owner.close();
        WasmInstance next = compile(ONE_PAGE).instantiate();
        caller.function("call").invoke(reference);
        assertNotEquals(base, baseOf(next));
        assertEquals(0, next.memory("memory").readInt(8));
    }

    private static final String WAYS_OUT = ONE_PAGE + POKE + """
            (type $give (func (result funcref))) (type $take (func (param funcref)))
            (table (export "table") 3 funcref) (elem (i32.const 0) $poke $give)
            (func $give (type $give) (ref.func $poke))
            (func (export "run") (call_indirect (type $take) (ref.func $poke) (i32.const 2)))
            """;

    private static WasmType.Function taking(ValueType type) {
        return new WasmType.Function(List.of(type), List.of());
    }

    /** Each gives what writes to the instance's addresses after it is closed. */
    private static Executable wayOut(String way, WasmInstance owner) throws Throwable {
        WasmInstance caller = compile("""
                (type $t (func))
                (func (export "call") (param funcref) (call_ref $t (ref.cast (ref $t) (local.get 0))))""").instantiate();
        List<Object> taken = new ArrayList<>();
        switch (way) {
            case "entry" -> taken.add(owner.table("table").get(0));
            case "result" -> taken.add(owner.table("table").function(1).invoke());
            case "callback" -> {
                owner.table("table").set(2, owner.reference(taking(ValueType.Reference.FUNCREF), (_, arguments) -> {
                    taken.add(arguments[0]);
                    return null;
                }));
                owner.bind(Runnable.class).run();
            }
            case "payload" ->
                taken.addAll(assertTraps(
                                Kind.UNCAUGHT_EXCEPTION,
                                () -> owner.function("throw").invoke())
                        .payload());
            case "view" -> {
                MemorySegment view = owner.memory("memory").view(8, 1);
                return () -> view.fill((byte) 7);
            }
            case "memory" -> {
                return compile("(import \"m\" \"m\" (memory 1))" + POKE)
                        .instantiate(Imports.create().memory("m", "m", owner.memory("memory")))
                        .function("poke")::invoke;
            }
            default -> {
                return compile(
                                "(import \"m\" \"t\" (table 1 funcref)) (func (export \"f\") (call_indirect (i32.const 0)))")
                        .instantiate(Imports.create().table("m", "t", owner.table("table")))
                        .function("f")::invoke;
            }
        }
        return () -> caller.function("call").invoke(taken.getFirst());
    }

    @ParameterizedTest
    @ValueSource(strings = {"entry", "result", "callback", "payload", "view", "memory", "table"})
    void nothingThatJavaTookFromAClosedInstanceCanReachTheNextOne(String way) throws Throwable {
        String throwing = "(tag $e (param funcref)) (func (export \"throw\") (throw $e (ref.func $poke)))";
        WasmInstance owner =
                compile(WAYS_OUT + (way.equals("payload") ? throwing : "")).instantiate();
        Executable write = wayOut(way, owner);
        long base = baseOf(owner);
        owner.close();
        WasmInstance next = compile(ONE_PAGE).instantiate();
        write.execute();
        assertNotEquals(base, baseOf(next));
        assertEquals(0, next.memory("memory").readInt(8));
    }

    @Test
    void aCallThroughATableIsAVisit() {
        WasmInstance owner = compile("""
                (memory 1) (table (export "table") 2 funcref) (elem (i32.const 0) $run)
                (func $run (call_indirect (i32.const 1)) (call $poke))""" + POKE).instantiate();
        List<WasmInstance> next = new ArrayList<>();
        owner.table("table").set(1, owner.reference(Runnable.class, () -> {
            owner.close();
            next.add(compile(ONE_PAGE).instantiate());
        }));
        Runnable run = owner.table("table").bind(0, Runnable.class);
        run.run();
        assertEquals(0, next.getFirst().memory("memory").readInt(8));
        assertThrows(IllegalStateException.class, run::run);
    }

    @Test
    void theHostsOwnMemoriesCountTowardsTheEnginesLimit() {
        WasmEngine engine =
                WasmEngine.builder().limit(Limit.ENGINE_MEMORY_BYTES, 5 * PAGE).build();
        WasmMemory memory = engine.newMemory(new WasmType.Memory(3, 10));
        assertTraps(Kind.OUT_OF_MEMORY, () -> engine.newMemory(new WasmType.Memory(3, 10)));
        assertTraps(Kind.OUT_OF_MEMORY, engine.compile(WasmEngine.parse("(memory 3)"))::instantiate);
        assertEquals(-1, memory.grow(3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | (table (export "t") 1 funcref) (func (export "f") (param externref) (result i32) (i32.const 0))
            false | (type (struct (field funcref))) (func (export "f") (result externref) (ref.null extern))
            false | (import "m" "t" (table 1 funcref))
            false | (import "m" "e" (tag (param funcref)))
            false | (tag (param funcref))
            false | (import "m" "f" (func (param anyref)))
            false | (global (export "g") exnref (ref.null exn))
            """)
    void aModuleIsIsolatedOnlyIfNoFunctionCanLeaveIt(boolean expected, String text) {
        assertEquals(expected, Isolation.keepsFunctionsIn(compile(text).compiled.module()));
    }

    @Test
    void closingAMemoryEndsTheWaitsOnIt() throws Exception {
        WasmInstance owner = compile("(memory (export \"memory\") 1 1 shared)").instantiate();
        IntSupplier waiter =
                compile("""
                        (import "m" "memory" (memory 1 1 shared))
                        (func (export "getAsInt") (result i32) (memory.atomic.wait32 (i32.const 0) (i32.const 0) (i64.const -1)))""").instantiate(Imports.create().instance("m", owner)).bind(IntSupplier.class);
        FutureTask<TrapException> task = new FutureTask<>(() -> assertTraps(Kind.INSTRUCTION, waiter::getAsInt));
        Thread thread = Thread.ofPlatform().daemon().start(task);
        while (thread.getState() != Thread.State.TIMED_WAITING) {
            Thread.sleep(10);
        }
        owner.close();
        assertEquals("out of bounds memory access", task.get().getMessage());
    }

    @Test
    void theMemoriesOfAnInstanceShareALimit() {
        WasmEngine.Builder engine = WasmEngine.builder().limit(Limit.INSTANCE_MEMORY_BYTES, 5 * PAGE);
        WasmModule module = compile(engine, "(memory (export \"a\") 1) (memory (export \"b\") i64 2)");
        for (WasmInstance instance : List.of(module.instantiate(), module.instantiate())) {
            assertEquals(-1, instance.memory("a").grow(3));
            assertEquals(2, instance.memory("b").grow(2));
            assertEquals(-1, instance.memory("a").grow(1));
        }
        assertEquals(
                "bytes in an instance's memories: 393216 exceeds the limit of 327680",
                assertTraps(Kind.OUT_OF_MEMORY, compile(engine, "(memory 3) (memory 3)")::instantiate)
                        .getMessage());
    }

    @Test
    void theInstancesOfAnEngineShareALimitUntilTheyAreClosedOrDropped() {
        WasmEngine engine =
                WasmEngine.builder().limit(Limit.ENGINE_MEMORY_BYTES, 5 * PAGE).build();
        WasmModule three = engine.compile(WasmEngine.parse("(memory (export \"memory\") 3)"));
        WasmModule twoTwice = engine.compile(WasmEngine.parse("(memory 2) (memory 2)"));
        try (WasmInstance first = three.instantiate()) {
            assertTrue(assertTraps(Kind.OUT_OF_MEMORY, twoTwice::instantiate)
                    .getMessage()
                    .contains("an engine's memories"));
            assertEquals(3, first.memory("memory").grow(2));
            assertEquals(-1, first.memory("memory").grow(1));
        }
        for (int dropped = 0; dropped < 3; dropped++) {
            assertEquals(3 * PAGE, three.instantiate().memory("memory").size());
        }
    }

    @ParameterizedTest
    @CsvSource({"here, 200000", "elsewhere, 30000", "inside, 30000"})
    void closedInstancesNeedNoCollection(String closer, String count) throws Exception {
        List<String> noCollector =
                List.of("-XX:+UnlockExperimentalVMOptions", "-XX:+UseEpsilonGC", "-Xmx2g", "-Xlog:disable");
        assertEquals(List.of(count + " made"), run(noCollector, "close", closer, count));
    }

    @ParameterizedTest
    @ValueSource(strings = {"(memory 1)", "(memory i64 1)", "(memory i64 1 2)"})
    @EnabledOnOs(value = OS.LINUX, disabledReason = "other systems would first run out of pages")
    void guestsCannotTakeTheLastAddressesOrMappings(String memory) throws Exception {
        List<String> lines = run(List.of("-Xmx1g"), "hoard", memory);
        assertTrue(lines.getFirst().startsWith("out of memory: cannot reserve"), lines.toString());
        assertEquals(List.of("the host goes on", "the guests go on"), lines.subList(1, lines.size()));
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "only Linux counts mappings as data")
    void guestsCannotTakeTheLastPages() throws Exception {
        List<String> lines = runUnder("-d 1000000", "hoard", "(memory 100)");
        assertTrue(lines.getFirst().startsWith("out of memory: the system cannot commit"), lines.toString());
        assertEquals(List.of("the host goes on", "the guests go on"), lines.subList(1, lines.size()));
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "macOS has no limit on addresses")
    void withFewAddressesAMemoryHasItsWholeMaximumOrIsRefused() throws Exception {
        assertEquals(
                List.of(
                        "memories have no guard regions, since the process may have less than 1 TiB of addresses",
                        "20 dropped memories grew to their maximum",
                        "out of memory: cannot reserve 4294967296 bytes of addresses for a memory that may grow to"
                                + " 4294967296; use fewer memories or a lower maximum, or raise the process's limits"),
                runUnder("-v 7000000", "maximum"));
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "resident memory is read from /proc")
    void aSmallMachineCollectsDroppedMemoriesSooner() throws Exception {
        long peakMebibytes =
                Long.parseLong(run(List.of("-XX:MaxRAM=512m"), "drop").getFirst());
        assertTrue(peakMebibytes < 400, peakMebibytes + " MiB");
    }

    @Test
    void aJvmThatAllowsNoAccessIsToldWhichFlagItLacks() throws Exception {
        ProcessBuilder program = ChildJvm.of(
                List.of("--sun-misc-unsafe-memory-access=deny", "--illegal-native-access=deny"),
                Shortages.class,
                "hoard",
                "(memory 1)");
        assertTrue(program.command().remove("--enable-native-access=ALL-UNNAMED"));
        String refusal = ChildJvm.linesOf(program).getFirst();
        assertTrue(refusal.contains("start it with --enable-native-access"), refusal);
        assertFalse(refusal.contains("Exception"), refusal);
    }
}
