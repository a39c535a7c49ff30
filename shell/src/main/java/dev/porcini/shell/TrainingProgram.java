package dev.porcini.shell;

import dev.porcini.wasm.internal.cache.CacheWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A WASI program for {@link AotTraining}, with the shapes that compilers give: many small functions, a long one and an
 * interpreter's loop. It is large enough that the cache records the compiler as hot.
 */
final class TrainingProgram {
    private static final int FUNCTIONS = 300;
    private static final int CASES = 120;

    /** Each takes a number. */
    private static final List<String> STEPS = List.of("""
            (global.set $stack (local.tee $frame (i32.sub (global.get $stack) (i32.const 16))))
            (i32.store offset=4 (local.get $frame) (i32.add (i32.load offset=%1$d (local.get $p)) (i32.const %1$d)))
            (i64.store offset=8 (local.get $frame) (i64.rotl (i64.load (local.get $frame)) (i64.const 7)))
            (global.set $stack (i32.add (local.get $frame) (i32.const 16)))""", """
            (block $out
              (br_if $out (i32.ge_u (local.get $n) (i32.load16_u offset=2 (local.get $p))))
              (loop $next
                (i32.store8 (i32.add (local.get $p) (local.get $n)) (i32.shr_u (i32.load8_s (local.get $n)) (local.get $n)))
                (br_if $next (i32.lt_s (local.tee $n (i32.add (local.get $n) (i32.const 1))) (i32.const 4)))))""", """
            (if (i32.eqz (i32.and (local.get $n) (i32.const %1$d)))
              (then (local.set $p (select (local.get $p) (i32.const 64) (i32.gt_s (local.get $p) (local.get $n)))))
              (else (drop (call $leaf (local.get $p) (i32.div_u (i32.const %1$d) (local.get $n))))))""", """
            (local.set $wide (i64.extend_i32_u (i32.ne (i32.wrap_i64 (local.get $wide)) (i32.const %1$d))))
            (i32.store16 (i32.wrap_i64 (local.get $wide)) (i32.wrap_i64 (i64.load32_u (i32.const 128))))
            (if (i64.gt_u (local.get $wide) (i64.rem_u (i64.const 9) (i64.or (local.get $wide) (i64.const 5)))) (then unreachable))""", """
            (f64.store (local.get $p) (f64.mul (f64.convert_i32_s (local.get $n)) (f64.promote_f32 (f32.load (local.get $p)))))
            (local.set $n (i32.trunc_sat_f64_u (f64.floor (f64.abs (f64.const 1.5)))))
            (memory.copy (local.get $p) (i32.const 256) (i32.xor (i32.clz (local.get $n)) (i32.const 1)))
            (drop (call_indirect (type $binary) (local.get $p) (local.get $n) (i32.const 0)))""");

    private static final String LOCALS =
            "(param $p i32) (param $n i32) (result i32) (local $frame i32) (local $wide i64)";

    private TrainingProgram() {}

    /** Runs it twice, the second time from the code cache. */
    static void run() throws IOException {
        Path file = Files.createTempFile("porcini-training", ".wat");
        try {
            Files.writeString(file, text());
            for (int run = 0; run < 2; run++) {
                if (WasmCommand.run(Invocation.parse(List.of("--dir", file.getParent() + "::/", file.toString())))
                        != 0) {
                    throw new IOException("the training program failed");
                }
                CacheWriter.flush();
            }
        } finally {
            Files.delete(file);
        }
    }

    private static String step(int number) {
        return STEPS.get(number % STEPS.size()).formatted(number);
    }

    private static String text() {
        StringBuilder text = new StringBuilder("""
                (type $binary (func (param i32 i32) (result i32)))
                (import "wasi_snapshot_preview1" "args_sizes_get" (func $arguments (type $binary)))
                (import "wasi_snapshot_preview1" "environ_sizes_get" (func $environment (type $binary)))
                (import "wasi_snapshot_preview1" "fd_prestat_get" (func $folder (type $binary)))
                (import "wasi_snapshot_preview1" "fd_fdstat_get" (func $status (type $binary)))
                (import "wasi_snapshot_preview1" "random_get" (func $random (type $binary)))
                (import "wasi_snapshot_preview1" "clock_time_get" (func $time (param i32 i64 i32) (result i32)))
                (import "wasi_snapshot_preview1" "fd_write" (func $write (param i32 i32 i32 i32) (result i32)))
                (import "wasi_snapshot_preview1" "proc_exit" (func $exit (param i32)))
                (memory (export "memory") 1)
                (table funcref (elem $leaf))
                (global $stack (mut i32) (i32.const 4096))
                (data (i32.const 8192) "\\08\\20\\00\\00\\01\\00\\00\\00\\n")
                (func $leaf (type $binary) (i32.mul (local.get 0) (local.get 1)))
                """);
        StringBuilder calls = new StringBuilder();
        StringBuilder steps = new StringBuilder();
        for (int i = 0; i < FUNCTIONS; i++) {
            text.append(
                    "(func $f%d %s %s %s %s (local.get $n))".formatted(i, LOCALS, step(i), step(i / 2), step(i / 3)));
            calls.append("(drop (call $f%d (i32.const 64) (i32.const 1)))".formatted(i));
            steps.append(step(i)).append(step(i / 2));
        }
        text.append("(func $long %s %s (local.get $n))".formatted(LOCALS, steps));
        text.append("(func $interpreter %s (local $at i32) (loop $dispatch %s (br_table"
                .formatted(LOCALS, "(block ".repeat(CASES)));
        for (int i = 0; i < CASES; i++) {
            text.append(' ').append(i);
        }
        text.append(" (local.get $at))");
        for (int i = 1; i < CASES; i++) {
            text.append(
                    ") %s (local.set $at (i32.add (local.get $at) (i32.const 1))) (br $dispatch)".formatted(step(i)));
        }
        return text + ")) (local.get $n))" + """
                (func (export "_start") %s
                  (drop (call $long (i32.const 64) (i32.const 1)))
                  (drop (call $interpreter (i32.const 64) (i32.const 1)))
                  (drop (call $arguments (i32.const 0) (i32.const 4)))
                  (drop (call $environment (i32.const 0) (i32.const 4)))
                  (drop (call $folder (i32.const 3) (i32.const 0)))
                  (drop (call $status (i32.const 1) (i32.const 0)))
                  (drop (call $random (i32.const 0) (i32.const 4)))
                  (drop (call $time (i32.const 1) (i64.const 0) (i32.const 0)))
                  (drop (call $write (i32.const 1) (i32.const 8192) (i32.const 1) (i32.const 0)))
                  (call $exit (i32.const 0)))""".formatted(calls);
    }
}
