package dev.porcini.wasm;

import static dev.porcini.wasm.Modules.assertFails;
import static dev.porcini.wasm.Modules.assertTraps;
import static dev.porcini.wasm.Modules.compile;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.porcini.wasm.TrapException.Kind;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WasmInstanceTest {
    private static final int PAGE = 65_536;
    private static final String OWNER = "(module (memory (export \"memory\") 1 2))";
    private static final String READER = """
            (module (import "env" "memory" (memory 1))
              (func (export "applyAsInt") (param i32) (result i32) (i32.load (local.get 0))))""";

    @Test
    void memoryHoldsNumbersBytesAndStrings() {
        WasmMemory memory = compile(OWNER).instantiate().memory("memory");
        memory.writeLong(1, 0x0807060504030201L);
        assertArrayEquals(new byte[] {0, 1, 2}, memory.readBytes(0, 3));
        assertEquals(0x0302, memory.readShort(2));
        assertEquals(0x08070605, memory.readInt(5));
        memory.writeFloat(17, 1f);
        memory.writeDouble(21, -2d);
        assertEquals(0x3F800000, memory.readInt(17));
        assertEquals(0xC000000000000000L, memory.readLong(21));
        memory.writeInt(17, 0x40000000);
        memory.writeShort(27, (short) 0x4008);
        assertEquals(2f, memory.readFloat(17));
        assertEquals(3d, memory.readDouble(21));
        assertEquals(8, memory.writeString(100, "cèpe€"));
        assertEquals("cèpe€", memory.readString(100));
        assertEquals("cè", memory.readString(100, 3));
    }

    @Test
    void accessesAreCheckedAgainstThePresentSize() {
        WasmMemory memory = compile(OWNER).instantiate().memory("memory");
        memory.writeByte(PAGE - 1, (byte) 1);
        assertFails(
                IndexOutOfBoundsException.class,
                "2 bytes at 65535",
                () -> memory.writeBytes(PAGE - 1, new byte[] {7, 7}));
        assertFails(IndexOutOfBoundsException.class, "at 4294967295", () -> memory.readByte(-1));
        assertFails(IndexOutOfBoundsException.class, "-1 bytes", () -> memory.readBytes(0, -1));
        assertFails(IndexOutOfBoundsException.class, "out of bounds", () -> memory.readLong(Long.MAX_VALUE));
        assertFails(IndexOutOfBoundsException.class, "no zero byte", () -> memory.readString(PAGE - 1));
        assertEquals(1, memory.grow(1));
        assertEquals(-1, memory.grow(1));
        assertEquals(2 * PAGE, memory.size());
        assertEquals(1, memory.readLong(PAGE - 1));
    }

    @Test
    void globalsAreTyped() {
        WasmInstance instance = compile("""
                (module (global (export "count") (mut i64) (i64.const 1)) (global (export "half") f32 (f32.const 0.5)))""").instantiate();
        instance.setGlobal("count", 2L);
        assertEquals(2L, instance.global("count"));
        assertEquals(0.5f, instance.global("half"));
        assertFails(
                IllegalArgumentException.class, "i64, got a java.lang.Integer", () -> instance.setGlobal("count", 2));
        assertFails(IllegalArgumentException.class, "immutable", () -> instance.setGlobal("half", 1f));
    }

    @Test
    void closingEmptiesOnlyTheMemoriesThatAnInstanceDefines() {
        WasmInstance owner = compile(OWNER).instantiate();
        WasmMemory memory = owner.memory("memory");
        memory.writeInt(8, 42);
        Imports imports = Imports.create().instance("env", owner);
        WasmInstance first = compile(READER).instantiate(imports);
        IntUnaryOperator closed = first.bind(IntUnaryOperator.class);
        IntUnaryOperator open = compile(READER).instantiate(imports).bind(IntUnaryOperator.class);

        first.close();
        assertFails(IllegalStateException.class, "closed", () -> closed.applyAsInt(8));
        assertEquals(42, open.applyAsInt(8));

        owner.close();
        owner.close();
        assertTraps(Kind.INSTRUCTION, () -> open.applyAsInt(8));
        assertThrows(IndexOutOfBoundsException.class, () -> memory.readInt(8));
        assertEquals(-1, memory.grow(1));
        assertFails(IllegalStateException.class, "closed", () -> owner.memory("memory"));
    }

    @Test
    void aStartFunctionCanTrap() {
        assertTraps(Kind.INSTRUCTION, compile("(module (func $f unreachable) (start $f))")::instantiate);
    }

    @Test
    void wasiGivesWhatIsGranted(@TempDir Path folder) {
        WasmModule module = compile("""
                (module
                  (import "wasi_snapshot_preview1" "args_sizes_get" (func $args (param i32 i32) (result i32)))
                  (import "wasi_snapshot_preview1" "environ_get" (func $environ (param i32 i32) (result i32)))
                  (import "wasi_snapshot_preview1" "fd_prestat_dir_name" (func $name (param i32 i32 i32) (result i32)))
                  (import "wasi_snapshot_preview1" "fd_read" (func $read (param i32 i32 i32 i32) (result i32)))
                  (import "wasi_snapshot_preview1" "fd_write" (func $write (param i32 i32 i32 i32) (result i32)))
                  (import "wasi_snapshot_preview1" "proc_exit" (func $exit (param i32)))
                  (memory (export "memory") 1)
                  (data (i32.const 0) "\\64\\00\\00\\00\\02\\00\\00\\00" "\\64\\00\\00\\00\\0a\\00\\00\\00")
                  (func (export "_start")
                    (drop (call $read (i32.const 0) (i32.const 0) (i32.const 1) (i32.const 32)))
                    (drop (call $environ (i32.const 32) (i32.const 102)))
                    (drop (call $name (i32.const 3) (i32.const 105) (i32.const 5)))
                    (drop (call $write (i32.const 1) (i32.const 8) (i32.const 1) (i32.const 32)))
                    (drop (call $write (i32.const 2) (i32.const 0) (i32.const 1) (i32.const 32)))
                    (drop (call $args (i32.const 32) (i32.const 36)))
                    (call $exit (i32.load (i32.const 32)))))""");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        WasiConfig config = WasiConfig.create()
                .arguments("demo", "a", "b")
                .environment("K", "V")
                .directory("/data", folder)
                .stdin(new ByteArrayInputStream("in".getBytes(UTF_8)))
                .stdout(out)
                .stderr(err);
        try (WasmInstance instance = module.instantiate(Imports.create().wasi(config))) {
            assertEquals(
                    3,
                    assertThrows(
                                    ExitException.class,
                                    () -> instance.function("_start").invoke())
                            .status());
        }
        assertEquals("inK=V/data", out.toString(UTF_8));
        assertEquals("in", err.toString(UTF_8));

        Imports missing = Imports.create().wasi(config.directory("/more", folder.resolve("missing")));
        assertFails(UncheckedIOException.class, "no such folder", () -> module.instantiate(missing));
    }
}
