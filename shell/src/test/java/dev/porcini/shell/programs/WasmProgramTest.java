package dev.porcini.shell.programs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.shell.io.Glyphs;
import dev.porcini.shell.io.ModuleFile;
import dev.porcini.shell.io.StandardStreams;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.syntax.Features;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WasmProgramTest {
    @TempDir
    Path folder;

    private record Run(int status, String out, String err) {}

    private Run run(String name, String program, String input, @Nullable String invoke, String... arguments)
            throws IOException {
        Path file = Files.writeString(folder.resolve(name), program);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = WasmProgram.run(
                new ProgramRequest(
                        file.toString(),
                        List.of(arguments),
                        invoke,
                        false,
                        Map.of(),
                        Map.of(),
                        Set.of(),
                        EngineOptions.DEFAULT),
                new StandardStreams(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, false));
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8).replace(folder + "/", ""));
    }

    private Run run(String name, String program) throws IOException {
        return run(name, program, "", null);
    }

    @Test
    void longNamesAreCutInErrorsAndTraces() throws IOException {
        for (String program : List.of(
                "(func $NAME (export \"main\") (result i32) unreachable)",
                "(func (export \"NAME\"))",
                "(import \"NAME\" \"f\" (func)) (func (export \"main\") (result i32) i32.const 0)")) {
            String err =
                    run("m.wat", program.replace("NAME", "n".repeat(5_000))).err();

            assertEquals(200, err.replaceAll("(?s).*?(n{9,})\\.\\.\\..*", "$1").length(), err);
        }
    }

    @Test
    void aTrapHasItsLineFromASourceMapBesideTheModule() throws IOException {
        String program = """
                (func $f (export "main") (result i32) unreachable) (@custom "sourceMappingURL" "\\05m.map")""";
        assertTrue(run("m.wat", program).err().contains("warning: traces lack lines from the source map"));

        // One segment for each offset, all of line 23.
        Files.writeString(
                folder.resolve("m.map"), "{\"sources\":[\"m.c\"],\"mappings\":\"AAsBA" + ",CAAA".repeat(50) + "\"}");

        assertEquals(new Run(3, "", "m.wat: trap: unreachable executed\n    at $f (m.c:23)\n"), run("m.wat", program));
    }

    @Test
    void mainGivesTheLowBitsOfItsResult() throws IOException {
        assertEquals(new Run(254, "", ""), run("m.wat", "(func (export \"main\") (result i32) (i32.const -2))"));
    }

    @Test
    void aBareProgramGetsMemoryAndTheFunctionsThatItLacks() throws IOException {
        assertEquals(new Run(9, "né!né\n", "n"), run("m.waw", """
                (func $main (result i32) (local $length i32)
                  (local.set $length (call $read (i32.const 0) (i32.const 0xfff_fff0) (i32.const 16)))
                  (drop (call $write (i32.const 1) (i32.const 0xfff_fff0) (local.get $length)))
                  (drop (call $write (i32.const 2) (i32.const 0xfff_fff0) (i32.const 1)))
                  (call $putchar)
                  (drop (call $puts (i32.const 0xfff_fff0)))
                  (call $_exit (i32.add (call $getchar) (i32.const 10)))
                  (unreachable))
                (func $putchar (drop (call $_putchar (i32.const 33))))""", "né", null));
    }

    @Test
    void timeIsReturnedAndStored() throws IOException {
        assertEquals(new Run(1, "", ""), run("m.waw", """
                (func $main (result i32)
                  (drop (call $clock))
                  (i32.and (i64.eq (call $time (i32.const 8)) (i64.load (i32.const 8))) (i64.ne (i64.load (i32.const 8)) (i64.const 0))))"""));
    }

    @Test
    void aTrapShowsItsStackInTheUsersLinesAndKeepsTheOutput() throws IOException {
        assertEquals(
                new Run(
                        3,
                        "A",
                        "m.waw: trap: out of bounds memory access\n    at $\"\\1b\" (m.waw:1:22)\n    at $main (m.waw:3:4)\n"),
                run("m.waw", """
                        (func $"\\1b"  (drop (i32.load (i32.const 0x1000_0000))))
                        (func $main (drop (call $putchar (i32.const 65)))
                          (call $"\\1b"))"""));
    }

    @Test
    void anImportFromEnvMayLeaveOutTheResult() throws IOException {
        assertEquals(new Run(0, "x", ""), run("m.wat", """
                (import "env" "putchar" (func $put (param i32))) (func $start (call $put (i32.const 120))) (start $start)"""));
    }

    @Test
    void wasiAndEnvShareStandardOutput() throws IOException {
        assertEquals(new Run(5, "ab", ""), run("m.wat", """
                (import "env" "putchar" (func $put (param i32)))
                (import "wasi_snapshot_preview1" "fd_write" (func $write (param i32 i32 i32 i32) (result i32)))
                (import "wasi_snapshot_preview1" "proc_exit" (func $exit (param i32)))
                (memory (export "memory") (data "\\08\\00\\00\\00\\01\\00\\00\\00b"))
                (func (export "_start")
                  (call $put (i32.const 97))
                  (drop (call $write (i32.const 1) (i32.const 0) (i32.const 1) (i32.const 12)))
                  (call $exit (i32.const 5)))"""));
    }

    @Test
    void invokeReadsAndPrintsEveryType() throws IOException {
        String program = """
                (func (export "f") (param i64 f32 externref) (result externref f32 i64)
                  (local.get 2) (local.get 1) (local.get 0))""";
        Run expected = new Run(0, "ref.null\n-nan:0x1\n-1\n", "");
        assertEquals(expected, run("m.wat", program, "", "f", "18446744073709551615", "-nan:0x1", "null"));
        assertEquals(expected, run("m.wat", program, "", null, "--invoke", "f", "-1", "-nan:0x1", "null"));
        assertEquals(
                new Run(1, "", "m.wat: argument 1 of \"f\" must be a number that fits i64, not \"1.5\"\n"),
                run("m.wat", program, "", "f", "1.5", "0", "null"));
        assertEquals(
                new Run(1, "", "m.wat: no function is exported as \"g\"; it exports \"f\"\n"),
                run("m.wat", program, "", "g"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (func (export "f"))                                            | 1 | nothing to run
            (func (export "main") (param f32))                             | 1 | give its arguments with --invoke main
            (import "env" "printf" (func)) (export "main" (func 0))        | 1 | unknown import "env" "printf"
            (import "env" "exit" (func)) (export "main" (func 0))          | 1 | incompatible import type
            (func (export "main") (call 0))                                | 3 | call stack exhausted
            (tag (param i32)) (func (export "main") (throw 0 (i32.const 6))) | 3 | uncaught exception with the payload [6]
            (import "env" "abort" (func)) (func (export "main") (call 0))  | 3 | abort was called
            (import "env" "puts" (func (param i32))) (func (export "main") (call 0 (i32.const 0))) | 3 | out of bounds
            """)
    void explainsWhatWentWrong(String program, int status, String message) throws IOException {
        Run run = run("m.wat", program);
        assertEquals(status, run.status());
        assertTrue(run.err().startsWith("m.wat: ") && run.err().contains(message), run.err());
    }

    @Test
    void everyByteHasItsOwnGlyph() throws IOException {
        byte[] all = new byte[256];
        for (int i = 0; i < all.length; i++) {
            all[i] = (byte) i;
        }
        String glyphs = Glyphs.encode(all);
        assertEquals(
                "∅☺◙▼␣A⌂Çß■⍽",
                IntStream.of(0, 1, 10, 31, 32, 65, 127, 128, 225, 254, 255)
                        .mapToObj(value -> glyphs.substring(value, value + 1))
                        .collect(Collectors.joining()));
        Path file =
                Files.writeString(folder.resolve("all.wae"), "\uFEFF" + String.join(" \r\n\t", glyphs.split("", -1)));
        assertArrayEquals(
                all,
                ModuleFile.read(file.toString(), Features.ALL, StandardStreams.ofProcess())
                        .binary());
    }
}
