package dev.porcini.wasm;

import static dev.porcini.wasm.Modules.assertFails;
import static dev.porcini.wasm.Modules.assertTraps;
import static dev.porcini.wasm.Modules.compile;
import static dev.porcini.wasm.ValueType.Numeric.F64;
import static dev.porcini.wasm.ValueType.Numeric.I32;
import static dev.porcini.wasm.ValueType.Numeric.I64;
import static dev.porcini.wasm.ValueType.Reference.EXTERNREF;
import static dev.porcini.wasm.ValueType.Reference.FUNCREF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.porcini.wasm.TrapException.Kind;
import dev.porcini.wasm.TrapException.Reason;
import dev.porcini.wasm.internal.programs.Clang;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a host needs beyond calls by name: tables, types at run time, its own externals, and exceptions. */
class PluginHostTest {
    private static final int EROFS = 69;

    private final WasmEngine engine = WasmEngine.create();

    interface Plugin {
        int pointer();

        int apply(int callback, int x);

        @WasmName("open_note")
        int openNote(int forWriting);
    }

    @Test
    void aPluginInCTakesAndGivesCallbacksAndOnlyReadsItsFolder(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("note"), "A");
        WasmModule module = engine.compile(Clang.reactor("plugin", "-Wl,--export-table,--growable-table"));
        try (WasmInstance instance =
                module.instantiate(Imports.create().wasi(WasiConfig.create().readOnlyDirectory("/data", folder)))) {
            instance.initialize();
            instance.initialize();
            Plugin plugin = instance.bind(Plugin.class);
            WasmTable table = instance.table("__indirect_function_table");
            assertEquals(
                    -4, table.bind(plugin.pointer(), IntUnaryOperator.class).applyAsInt(4));
            int square = (int) table.grow(1, instance.reference(IntUnaryOperator.class, x -> x * x));
            assertEquals(16, plugin.apply(square, 4));
            assertEquals('A', plugin.openNote(0));
            assertEquals(-EROFS, plugin.openNote(1));
        }
    }

    @Test
    void aTableRefusesWhatDoesNotFit() {
        WasmInstance instance = compile("(table (export \"t\") 2 3 funcref) (elem (i32.const 1) $f) (func $f)")
                .instantiate();
        WasmTable table = instance.table("t");
        assertNull(table.get(0));
        assertFails(LinkException.class, "no function at 0", () -> table.bind(0, Runnable.class));
        assertFails(LinkException.class, "entry 1 is a (func)", () -> table.bind(1, IntSupplier.class));
        assertFails(IllegalArgumentException.class, "3 abstract methods", () -> table.bind(1, Plugin.class));
        assertFails(IllegalArgumentException.class, "funcref", () -> table.set(0, "text"));
        assertFails(IndexOutOfBoundsException.class, "entry 2, in a table of 2", () -> table.get(2));
        assertFails(IndexOutOfBoundsException.class, "entry -1", () -> table.set(-1, null));
        assertEquals(-1, table.grow(2, null));
        assertEquals(2, table.grow(1, table.get(1)));
        assertSame(table.get(1), table.get(2));
        instance.close();
        assertThrows(IllegalStateException.class, () -> table.get(0));
        assertThrows(IllegalStateException.class, () -> table.bind(1, Runnable.class));
    }

    @Test
    void callsThroughATableAndCopiesAllocateNothing() {
        WasmInstance instance = compile("""
                (memory (export "m") 1) (table (export "t") 2 funcref) (elem (i32.const 0) $relay)
                (func $relay (param i64) (result i64) (call_indirect (param i64) (result i64) (local.get 0) (i32.const 1)))""").instantiate();
        instance.table("t").set(1, instance.reference(LongUnaryOperator.class, x -> x + 1_000));
        LongUnaryOperator relay = instance.table("t").bind(0, LongUnaryOperator.class);
        WasmMemory memory = instance.memory("m");
        byte[] buffer = new byte[64];
        memory.writeBytes(0, buffer, 8, 32);
        memory.readBytes(0, buffer, 8, 32);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long sum = relay.applyAsLong(0);
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 1; i < 1_000_000; i++) {
            sum = relay.applyAsLong(sum);
            memory.writeBytes(0, buffer, 8, 32);
            memory.readBytes(0, buffer, 8, 32);
            instance.table("t").set(1, instance.table("t").get(1));
        }
        long bytes = threads.getCurrentThreadAllocatedBytes() - before;
        assertEquals(1_000_000_000, sum);
        assertTrue(bytes < 1_000_000, bytes + " bytes for a million rounds");
    }

    @Test
    void aHostCanMakeWhateverAModuleImportsFromItsTypes() throws Throwable {
        WasmModule module = compile("""
                (type $box (struct))
                (import "m" "memory" (memory i64 1 2 shared)) (import "m" "table" (table 2 (ref null $box)))
                (import "m" "global" (global (mut f64))) (import "m" "tag" (tag (param i64 externref)))
                (func (export "run") (i32.store (i64.const 0) (i32.const 7)) (global.set 0 (f64.neg (global.get 0)))
                  (table.set (i32.const 1) (struct.new $box)) (throw 0 (i64.const 5) (ref.null extern)))""");
        List<WasmType> types = module.importTypes();
        assertEquals(new WasmType.Memory(1, OptionalLong.of(2), true, true, 65_536), types.get(0));
        assertEquals(
                List.of(new WasmType.Global(F64, true), new WasmType.Tag(List.of(I64, EXTERNREF))),
                types.subList(2, 4));
        assertEquals(
                new WasmType.Function(List.of(), List.of()),
                module.exportTypes().get("run"));
        WasmMemory memory = engine.newMemory((WasmType.Memory) types.get(0));
        WasmTable table = engine.newTable((WasmType.Table) types.get(1), null);
        WasmGlobal global = engine.newGlobal((WasmType.Global) types.get(2), 1.0);
        WasmTag tag = engine.newTag((WasmType.Tag) types.get(3));
        assertEquals(types, List.of(memory.type(), table.type(), global.type(), tag.type()));
        global.set(2.5);
        WasmInstance instance = module.instantiate(Imports.create()
                .memory("m", "memory", memory)
                .table("m", "table", table)
                .global("m", "global", global)
                .tag("m", "tag", tag));
        TrapException uncaught = assertTraps(Kind.UNCAUGHT_EXCEPTION, instance.bind(Runnable.class)::run);
        assertEquals(Optional.of(tag), uncaught.tag());
        assertNotEquals(engine.newTag(tag.type()), tag);
        assertEquals("[5, null]", uncaught.payload().toString());
        assertEquals(List.of(7, -2.5), List.of(memory.readInt(0), global.get()));
        assertNotEquals(table.get(0), table.get(1));
    }

    @Test
    void whatNoModuleCouldDeclareIsRefused() {
        assertFails(IllegalArgumentException.class, "2 1 must be in order", () -> new WasmType.Memory(2, 1));
        assertFails(IllegalArgumentException.class, "at most 65536", () -> new WasmType.Memory(1, 65_537));
        assertFails(
                IllegalArgumentException.class,
                "maximum",
                () -> new WasmType.Memory(1, OptionalLong.empty(), true, false, 1));
        assertFails(IllegalArgumentException.class, "at most", () -> new WasmType.Table(FUNCREF, -1));
        assertTraps(Kind.OUT_OF_MEMORY, () -> engine.newTable(new WasmType.Table(FUNCREF, 1L << 31), null));
        assertFails(IllegalArgumentException.class, "i32", () -> engine.newGlobal(new WasmType.Global(I32, true), 1L));
        assertFails(
                IllegalArgumentException.class,
                "immutable",
                () -> engine.newGlobal(new WasmType.Global(I32, false), 1).set(2));
        assertFails(
                IllegalArgumentException.class,
                "expected 1 values",
                () -> engine.newTag(new WasmType.Tag(List.of(I32))).newException());
    }

    @Test
    void aDynamicFunctionIsCheckedAndTheFallbackComesLast() throws Throwable {
        WasmModule module = compile("""
                (import "m" "f" (func $f (param i32) (result i32 i64))) (import "m" "g" (func $g (result i32)))
                (export "f" (func $f)) (func (export "g") (result i32) (call $g))""");
        WasmType.Function type = new WasmType.Function(List.of(I32), List.of(I32, I64));
        IndexOutOfBoundsException own = new IndexOutOfBoundsException();
        Imports imports = Imports.create()
                .function("m", "f", type, (_, in) -> in[0].equals(0) ? "wrong" : new Object[] {in[0], 2L})
                .fallback((_, _) -> (_, _) -> {
                    throw own;
                });
        WasmInstance instance = module.instantiate(imports);
        assertArrayEquals(
                new Object[] {1, 2L}, (Object[]) instance.function("f").invoke(1));
        assertFails(
                IllegalArgumentException.class,
                "expected 2 values",
                () -> instance.function("f").invoke(0));
        assertSame(
                own, assertThrows(Throwable.class, () -> instance.function("g").invoke()));
        assertFails(LinkException.class, "unknown import", () -> module.instantiate(imports.fallback((_, _) -> null)));
        assertFails(
                LinkException.class,
                "incompatible import type",
                () -> module.instantiate(imports.function("m", "g", type, (_, _) -> null)));
    }

    interface Failing {
        @WasmName("fail-now")
        void fail(WasmInstance guest);
    }

    @Test
    void anImportThrowsWithTheGuestsOwnTag() {
        Failing failing = guest -> {
            throw guest.tag("error").newException(9);
        };
        WasmInstance instance = compile("""
                (import "m" "fail-now" (func $fail)) (tag $error (export "error") (param i32))
                (func (export "getAsInt") (result i32) (try_table (catch $error 0) (call $fail)) (i32.const 0))""").instantiate(Imports.create().methods("m", Failing.class, failing));
        assertEquals(9, instance.bind(IntSupplier.class).getAsInt());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            UNREACHABLE           | (unreachable)
            INTEGER_OVERFLOW      | (drop (i32.div_s (i32.const 0x80000000) (i32.const -1)))
            MEMORY_OUT_OF_BOUNDS  | (drop (i32.load (i32.const -1)))
            UNINITIALIZED_ELEMENT | (call_indirect (i32.const 0))
            NULL_REFERENCE        | (drop (i31.get_s (ref.null i31)))
            STACK_OVERFLOW        | (call 0)
            """)
    void aTrapSaysWhichItWas(Reason reason, String code) {
        Runnable run = compile("(memory 1) (table 1 funcref) (func (export \"run\") " + code + ")")
                .instantiate()
                .bind(Runnable.class);
        TrapException trap = (TrapException) assertThrows(PorciniException.class, run::run);
        assertEquals(List.of(reason, Optional.empty(), List.of()), List.of(trap.reason(), trap.tag(), trap.payload()));
    }

    @Test
    void memoryIsCopiedInPartsAndViewedWithinBounds() {
        WasmMemory memory = engine.newMemory(new WasmType.Memory(1, 2));
        memory.writeLong(0, -1);
        assertEquals(6, memory.writeCString(0, "cèpe"));
        assertEquals("cèpe", memory.readString(0));
        assertThrows(IllegalArgumentException.class, () -> memory.writeCString(0, "a\0b"));
        assertThrows(IndexOutOfBoundsException.class, () -> memory.writeCString(65_535, "a"));
        assertEquals(0, memory.readByte(65_535));
        byte[] part = new byte[4];
        memory.readBytes(3, part, 1, 2);
        assertArrayEquals(new byte[] {0, 'p', 'e', 0}, part);
        assertThrows(IndexOutOfBoundsException.class, () -> memory.readBytes(0, part, 3, 2));
        assertThrows(IndexOutOfBoundsException.class, () -> memory.view(65_535, 2));
        MemorySegment view = memory.view(3, 2);
        memory.grow(1);
        memory.writeBytes(3, part, 2, 1);
        assertEquals('e', view.get(ValueLayout.JAVA_BYTE, 0));
        assertThrows(IndexOutOfBoundsException.class, () -> view.get(ValueLayout.JAVA_BYTE, 2));
    }

    @Test
    void aFileIsCompiledAndNamedInErrors(@TempDir Path folder) throws IOException {
        String text = "(func (export \"f\"))";
        assertEquals(
                1,
                engine.compile(Files.writeString(folder.resolve("a.wat"), text))
                        .exports()
                        .size());
        assertEquals(
                1,
                engine.compile(Files.write(folder.resolve("a.wasm"), WasmEngine.parse(text)))
                        .exports()
                        .size());
        assertFails(
                CompileException.class,
                "b.wat:2:2",
                () -> engine.compile(Files.writeString(folder.resolve("b.wat"), "(func\n nonsense)")));
        assertFails(
                CompileException.class,
                "b.wasm: ",
                () -> engine.compile(Files.writeString(folder.resolve("b.wasm"), text)));
        assertFails(UncheckedIOException.class, "c.wasm", () -> engine.compile(folder.resolve("c.wasm")));
    }
}
