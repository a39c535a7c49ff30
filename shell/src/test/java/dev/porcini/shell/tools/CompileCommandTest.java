package dev.porcini.shell.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.shell.Main;
import dev.porcini.shell.io.StandardStreams;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Compiles jars, and runs them as their users do. */
class CompileCommandTest {
    /** Prints its arguments, its environment and its first folder, and needs every kind of generated class. */
    private static final String PROGRAM = """
            (type $shape (sub (struct (field i32))))
            (type $square (sub $shape (struct (field i32 v128))))
            (type $bytes (array (mut i8)))
            (import "wasi_snapshot_preview1" "args_get" (func $args (param i32 i32) (result i32)))
            (import "wasi_snapshot_preview1" "environ_get" (func $environ (param i32 i32) (result i32)))
            (import "wasi_snapshot_preview1" "fd_prestat_dir_name" (func $folder (param i32 i32 i32) (result i32)))
            (import "wasi_snapshot_preview1" "proc_exit" (func $exit (param i32)))
            (import "env" "putchar" (func $putchar (param i32)))
            (memory (export "memory") 1)
            (memory $wide i64 1 1 shared)
            (tag $status (param i32))
            (global $unit (ref $shape) (struct.new $square (i32.const 1) (v128.const i32x4 0 0 3 0)))
            (table funcref (elem $count))
            (func $count (param i32 i32) (result i32 i64)
              (if (i32.eqz (local.get 0)) (then (return (local.get 1) (i64.const 0))))
              (return_call_indirect (param i32 i32) (result i32 i64)
                (i32.sub (local.get 0) (i32.const 1)) (local.get 1) (i32.const 0)))
            (func $print (param $at i32)
              (loop $next
                (call $putchar (select (i32.load8_u (local.get $at)) (i32.const 32) (i32.load8_u (local.get $at))))
                (br_if $next (i32.load16_u (local.tee $at (i32.add (local.get $at) (i32.const 1)))))))
            (func (export "_start")
              (drop (call $args (i32.const 0) (i32.const 1000)))
              (drop (call $environ (i32.const 0) (i32.const 2000)))
              (drop (call $folder (i32.const 3) (i32.const 3000) (i32.const 100)))
              (call $print (i32.const 1000)) (call $putchar (i32.const 124))
              (call $print (i32.const 2000)) (call $putchar (i32.const 124))
              (call $print (i32.const 3000))
              (drop (i32.atomic.rmw.add $wide (i64.const 8) (array.len (array.new_default $bytes (i32.const 4)))))
              (block $caught (result i32)
                (try_table (catch $status $caught)
                  (call $count (i32.const 1_000_000)
                    (i32x4.extract_lane 2 (struct.get $square 1 (ref.cast (ref $square) (global.get $unit)))))
                  (drop)
                  (throw $status))
                (unreachable))
              (call $exit (i32.add (i32.load $wide (i64.const 8)))))
            (func (export "swap") (param i32 f64) (result f64 i32) (local.get 1) (local.get 0))
            (func $endless (export "endless") (call $endless))
            """;

    @TempDir
    static Path folder;

    private record Run(int status, String out, String err) {}

    @BeforeAll
    static void compileTheProgram() throws IOException {
        assertEquals(new Run(0, "", ""), compile(Files.writeString(folder.resolve("m.wat"), PROGRAM), "m.jar"));
    }

    private static Run compile(Path input, String output) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = new CommandLine(
                        new CompileCommand(new StandardStreams(InputStream.nullInputStream(), out, err, false)))
                .execute(input.toString(), "-o", folder.resolve(output).toString());
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8).replace(folder + File.separator, ""));
    }

    private static Run java(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx512m"));
        command.addAll(List.of(arguments));
        Path out = folder.resolve("out.txt");
        Path err = folder.resolve("err.txt");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        process.waitFor(5, TimeUnit.MINUTES);
        return new Run(process.destroyForcibly().waitFor(), Files.readString(out), Files.readString(err));
    }

    private static FileSystem openCopy(String name) throws IOException {
        return FileSystems.newFileSystem(Files.copy(folder.resolve("m.jar"), folder.resolve(name)));
    }

    private static byte[] bytesOf(String name) throws IOException {
        return Files.readAllBytes(folder.resolve(name));
    }

    @Test
    void aJarRunsSilentlyWithoutTheMeansToGenerateCode() throws Exception {
        try (FileSystem jar = openCopy("a b.jar")) {
            Files.delete(jar.getPath("org/objectweb/asm/ClassWriter.class"));
        }

        assertEquals(
                new Run(7, "a b.jar -n --dir x|A=b|/data", ""),
                java("-jar", "a b.jar", "--env=A=b", "--dir", ".::/data", "-n", "--dir", "x"));
    }

    @Test
    void aJarTakesAReadOnlyFolder() throws Exception {
        assertEquals(
                new Run(7, "m.jar|A=b|/data", ""), java("-jar", "m.jar", "--env=A=b", "--read-only-dir", ".::/data"));
    }

    @Test
    void twoDashesEndTheOptions() throws Exception {
        assertEquals(new Run(7, "m.jar --env| | ", ""), java("-jar", "m.jar", "--", "--env"));
    }

    @Test
    void aJarRunsWhereUnsafeIsDenied() throws Exception {
        assertEquals(new Run(7, "m.jar| | ", ""), java("--sun-misc-unsafe-memory-access=deny", "-jar", "m.jar"));
    }

    @Test
    void anyExportCanBeInvoked() throws Exception {
        assertEquals(new Run(0, "0.5\n-1\n", ""), java("-jar", "m.jar", "--invoke", "swap", "-1", "0.5"));

        Run endless = java("-jar", "m.jar", "--invoke", "endless");
        assertEquals(3, endless.status());
        assertTrue(endless.err().startsWith("m.jar: call stack exhausted\n    at $endless (m.jar:0x"), endless.err());
    }

    @Test
    void aMistakeOnTheCommandLineIsOneLine() throws Exception {
        assertEquals(new Run(2, "", "m.jar: --env needs a value\n"), java("-jar", "m.jar", "--env"));
        assertEquals(
                new Run(2, "", "m.jar: --dir: \"absent\" is not a folder\n"), java("-jar", "m.jar", "--dir=absent"));
    }

    @Test
    void anotherFormatIsNamed() throws Exception {
        try (FileSystem jar = openCopy("later.jar")) {
            Files.writeString(jar.getPath("META-INF/porcini/m/module.properties"), "format=2\n");
        }

        Run run = java("-jar", "later.jar");

        assertEquals(1, run.status());
        assertTrue(run.err().matches("later.jar: the module \"m\" is stored in format version 2, .*\n"), run.err());
        assertEquals(run, compile(folder.resolve("later.jar"), "never.jar"));
    }

    @Test
    void anotherJvmWritesTheSameBytes() throws Exception {
        Run run = java(
                "-Duser.timezone=Asia/Tokyo",
                "-Duser.language=tr",
                "--sun-misc-unsafe-memory-access=deny",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "compile",
                "m.wat",
                "-o",
                "again.jar");

        assertEquals(new Run(0, "", ""), run);
        assertArrayEquals(bytesOf("m.jar"), bytesOf("again.jar"));
    }

    @Test
    void compilingAJarRenewsIt() throws IOException {
        try (FileSystem jar = openCopy("old.jar")) {
            Path description = jar.getPath("META-INF/porcini/m/module.properties");
            Files.writeString(description, Files.readString(description).replaceAll("engine=.*", "engine=0"));
            Files.delete(jar.getPath("META-INF/porcini/m/code/ModuleInstance.class"));
        }

        assertEquals(new Run(0, "", ""), compile(folder.resolve("old.jar"), "old.jar"));
        assertArrayEquals(bytesOf("m.jar"), bytesOf("old.jar"));
    }

    @Test
    void badInputLeavesTheOutputAsItWas() throws IOException {
        Path kept = Files.writeString(folder.resolve("kept.jar"), "before");
        Path cut = Files.write(folder.resolve("cut.jar"), Arrays.copyOf(bytesOf("m.jar"), 700));

        Run invalid = compile(Files.writeString(folder.resolve("wrong.wat"), "(func (result i32))"), "kept.jar");
        Run damaged = compile(cut, "kept.jar");

        assertTrue(invalid.err().startsWith("wrong.wat:1:19: type mismatch"), invalid.err());
        assertTrue(damaged.err().startsWith("cut.jar: the jar of the module \"m\" is damaged: "), damaged.err());
        assertEquals(List.of(1, 1, "before"), List.of(invalid.status(), damaged.status(), Files.readString(kept)));
    }

    @Test
    void jarsShareAClassPathWithEachOtherAndWithTheEngine() throws Exception {
        compile(Files.writeString(folder.resolve("the second.wat"), "(func (export \"f\"))"), "two.jar");
        Files.writeString(folder.resolve("Both.java"), """
                void main() {
                    var engine = dev.porcini.wasm.WasmEngine.builder().onWarning(IO::println).build();
                    IO.print(engine.load("m").exports().size() + " " + engine.load("the_second").exports().size());
                }
                """);
        String jars = "two.jar" + File.pathSeparator + "m.jar";

        for (String classPath : List.of(jars, System.getProperty("java.class.path") + File.pathSeparator + jars)) {
            assertEquals(
                    new Run(0, "4 1", ""),
                    java("--sun-misc-unsafe-memory-access=allow", "-cp", classPath, "Both.java"));
        }
    }
}
