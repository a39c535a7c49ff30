package dev.porcini.wasm;

import static dev.porcini.wasm.Modules.compile;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;

/** Programs that strain the heap, the collector or the address space, and so each need a JVM of their own. */
final class Pressures {
    private Pressures() {}

    public static void main(String[] arguments) throws Throwable {
        switch (arguments[0]) {
            case "rounds" -> rounds(Integer.parseInt(arguments[1]), Boolean.parseBoolean(arguments[2]));
            case "heap" -> fillHeap();
            case "orphan" -> runOrphan();
            case "closing" -> closeWhileRunning();
            default -> throw new IllegalArgumentException(arguments[0]);
        }
    }

    /** Prints, in KiB and for each fifth of the rounds, the peak of resident memory and the Metaspace that stays in use. */
    private static void rounds(int count, boolean closes) throws IOException {
        long resident = 0;
        for (int round = 1; round <= count; round++) {
            // Each round has a module and a struct type of its own, and checks that its pages start as zero.
            WasmInstance instance = compile("""
                    (module (memory 1024) (type $s (struct (field %s)))
                      (func (export "getAsInt") (result i32) (local $at i32) (local $seen i32)
                        (drop (struct.new_default $s))
                        (loop $pages
                          (local.set $seen (i32.or (local.get $seen) (i32.load (local.get $at))))
                          (i32.store (local.get $at) (i32.const -1))
                          (br_if $pages (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 0x10000))) (i32.const 0x200000))))
                        (i32.or (local.get $seen) (i32.load (i32.const 0x3fffffc)))
                        (i32.store (i32.const 0x3fffffc) (i32.const -1))))
                    """.formatted(
                            Integer.toBinaryString(round).replace("0", "f32 ").replace("1", "i64 ")))
                    .instantiate();
            if (instance.bind(IntSupplier.class).getAsInt() != 0) {
                throw new AssertionError("a new page was not zero in round " + round);
            }
            if (closes) {
                instance.close();
            }
            if (round % 10 == 0) {
                resident = Math.max(resident, residentKibibytes());
            }
            if (round % (count / 5) == 0) {
                System.gc();
                System.out.println(resident + " " + metaspaceKibibytes());
                resident = 0;
            }
        }
    }

    private static long residentKibibytes() throws IOException {
        String line = Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(text -> text.startsWith("VmRSS:"))
                .findFirst()
                .orElseThrow();
        return Long.parseLong(line.replaceAll("\\D", ""));
    }

    private static long metaspaceKibibytes() {
        MemoryPoolMXBean pool = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(bean -> bean.getName().equals("Metaspace"))
                .findFirst()
                .orElseThrow();
        return pool.getUsage().getUsed() / 1024;
    }

    /** Runs out of heap with one array and with many small objects, and prints what each call gives. */
    private static void fillHeap() throws Throwable {
        WasmInstance instance = compile("""
                (module (type $bytes (array i8)) (type $node (struct (field anyref)))
                  (func (export "array") (result i32) (array.len (global.get $kept))
                    (global.set $kept (array.new_default $bytes (i32.const 500_000_000))))
                  (global $kept (mut (ref $bytes)) (array.new_fixed $bytes 0))
                  (func (export "list") (result i32) (local $list anyref)
                    (loop $more (local.set $list (struct.new $node (local.get $list))) (br_if $more (ref.test (ref $node) (local.get $list))))
                    (ref.is_null (local.get $list)))
                  (func (export "small") (result i32) (array.len (array.new_default $bytes (i32.const 7)))))
                """).instantiate();
        for (String export : new String[] {"array", "small", "list", "small"}) {
            try {
                System.out.println((int) instance.function(export).invoke());
            } catch (TrapException trap) {
                System.out.println(trap.kind());
            }
        }
    }

    /**
     * Calls, through a table, into an instance that nothing else refers to. Its hot code empties the table and then uses its
     * memory while another thread collects.
     */
    private static void runOrphan() throws InterruptedException {
        WasmInstance caller = compile("""
                (module (table (export "table") 1 funcref)
                  (func (export "applyAsInt") (param i32) (result i32)
                    (call_indirect (param i32) (result i32) (local.get 0) (i32.const 0))))""").instantiate();
        WasmModule callee = compile("""
                (module (import "m" "table" (table 1 funcref)) (memory 1) (elem (i32.const 0) $count)
                  (func $count (param $rounds i32) (result i32)
                    (if (i32.gt_u (local.get $rounds) (i32.const 100)) (then (table.set (i32.const 0) (ref.null func))))
                    (i32.store (i32.const 0) (i32.const 0))
                    (loop $again
                      (i32.store (i32.const 0) (i32.add (i32.load (i32.const 0)) (i32.const 1)))
                      (i32.store offset=16 (i32.and (local.get $rounds) (i32.const 0xff0)) (local.get $rounds))
                      (br_if $again (local.tee $rounds (i32.sub (local.get $rounds) (i32.const 1)))))
                    (i32.load (i32.const 0))))""");
        IntUnaryOperator count = caller.bind(IntUnaryOperator.class);
        Thread collector = Thread.ofPlatform().daemon().start(Pressures::collectUntilInterrupted);
        int total = 0;
        for (int round = 0; round < 8; round++) {
            callee.instantiate(Imports.create().instance("m", caller));
            for (int i = 0; i < 20_000; i++) {
                total += count.applyAsInt(10);
            }
            total += count.applyAsInt(100_000_000);
        }
        collector.interrupt();
        collector.join();
        System.out.println(total);
    }

    private static void collectUntilInterrupted() {
        try {
            while (true) {
                System.gc();
                Thread.sleep(20);
            }
        } catch (InterruptedException _) {
            // The program is done.
        }
    }

    /** Closes and collects instances while another thread runs their code, and prints how each call ends. The store has no check, and the load's ends the call. */
    private static void closeWhileRunning() throws InterruptedException {
        WasmModule module = compile("""
                (module (memory 100)
                  (func (export "run") (local $at i32)
                    (loop $again
                      (i32.store (i32.and (local.tee $at (i32.add (local.get $at) (i32.const 4100))) (i32.const 0x3ffffc)) (memory.grow (i32.const 0)))
                      (drop (i32.load (i32.rem_u (local.get $at) (i32.const 0x3ffffc))))
                      (br $again))))""");
        for (int round = 0; round < 3; round++) {
            WasmInstance instance = module.instantiate();
            Runnable run = instance.bind(Runnable.class);
            Thread runner = Thread.ofPlatform().start(() -> {
                try {
                    run.run();
                } catch (TrapException | IllegalStateException _) {
                    System.out.println("ended");
                }
            });
            Thread.sleep(200);
            instance.close();
            System.gc();
            runner.join();
        }
    }
}
