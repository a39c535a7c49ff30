package dev.porcini.wasm;

import static dev.porcini.wasm.Modules.compile;

import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntSupplier;

/** Programs that use up the process's addresses or pages, or would if memories were not given back. */
final class Shortages {
    private Shortages() {}

    public static void main(String[] arguments) throws Exception {
        switch (arguments[0]) {
            case "close" -> makeAndClose(arguments[1], Integer.parseInt(arguments[2]));
            case "hoard" -> hoard(arguments[1]);
            case "maximum" -> growToMaximum();
            case "drop" -> dropFullMemories();
            default -> throw new IllegalArgumentException(arguments[0]);
        }
    }

    /** @param closer says whether an instance is closed on the thread that ran it, on another, or by its own import */
    private static void makeAndClose(String closer, int count) throws Exception {
        WasmModule module = compile("""
                (import "env" "f" (func $f)) (memory 1)
                (func (export "getAsInt") (result i32)
                  (call $f) (i32.load (i32.const 0)) (i32.store (i32.const 0) (i32.const 1)))""");
        WasmInstance[] current = new WasmInstance[1];
        Imports imports = Imports.create().function("env", "f", Runnable.class, () -> {
            if (closer.equals("inside")) {
                current[0].close();
            }
        });
        int fresh = 0;
        try (ExecutorService other = Executors.newSingleThreadExecutor()) {
            for (int i = 0; i < count; i++) {
                try (WasmInstance instance = module.instantiate(imports)) {
                    current[0] = instance;
                    IntSupplier guest = instance.bind(IntSupplier.class);
                    fresh += 1
                            - (closer.equals("elsewhere")
                                    ? other.submit(guest::getAsInt).get()
                                    : guest.getAsInt());
                }
            }
        }
        System.out.println(fresh + " made");
    }

    /** Keeps instances until one is refused, and then needs threads and heap. */
    private static void hoard(String memory) {
        WasmModule module = compile(memory);
        List<WasmInstance> kept = new ArrayList<>();
        try {
            while (kept.size() < 1_000_000) {
                kept.add(module.instantiate());
            }
        } catch (TrapException refused) {
            System.out.println(refused.getMessage());
        }
        CountDownLatch done = new CountDownLatch(1);
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            for (int i = 0; i < 30; i++) {
                var _ = threads.submit(() -> {
                    byte[] held = new byte[1 << 20];
                    done.await();
                    return held.length;
                });
            }
            done.countDown();
        }
        System.out.println("the host goes on");
        if (!kept.isEmpty()) {
            kept.forEach(WasmInstance::close);
            module.instantiate().close();
            System.out.println("the guests go on");
        }
    }

    /** There must be addresses for one memory, and not for two. */
    @SuppressWarnings("ReachabilityFenceUsage") // After a failure nothing needs to be kept.
    private static void growToMaximum() {
        WasmModule module =
                compile(WasmEngine.builder().onWarning(System.out::println), "(memory (export \"memory\") 1)");
        int grown = 0;
        for (int i = 0; i < 20; i++) {
            grown += (int) module.instantiate().memory("memory").grow(65_535);
        }
        System.out.println(grown + " dropped memories grew to their maximum");
        WasmInstance kept = module.instantiate();
        try {
            module.instantiate();
        } catch (TrapException refused) {
            System.out.println(refused.getMessage());
        }
        Reference.reachabilityFence(kept);
    }

    /** Prints the peak of resident memory in MiB. */
    private static void dropFullMemories() throws IOException {
        WasmModule module = compile(
                "(memory 256) (func $fill (memory.fill (i32.const 0) (i32.const 1) (i32.const 0x1000000))) (start $fill)");
        for (int i = 0; i < 80; i++) {
            module.instantiate();
        }
        for (String line : Files.readAllLines(Path.of("/proc/self/status"))) {
            if (line.startsWith("VmHWM:")) {
                System.out.println(Long.parseLong(line.replaceAll("\\D", "")) / 1024);
            }
        }
    }
}
