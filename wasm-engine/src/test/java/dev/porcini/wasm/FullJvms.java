package dev.porcini.wasm;

import static dev.porcini.wasm.Modules.compile;

import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;

/** Programs whose failure must be a JVM's first, or leaves it no room. */
final class FullJvms {
    private FullJvms() {}

    public static void main(String[] arguments) throws IOException {
        switch (arguments[0]) {
            case "small-stack" -> Thread.ofPlatform().stackSize(256 << 10).start(FullJvms::runAndOverflow);
            case "heap" -> keepHeapFull();
            case "first-failures" -> failInEveryWay();
            case "many-validations" -> validateMany(Path.of(arguments[1]));
            default -> throw new IllegalArgumentException(arguments[0]);
        }
    }

    /** Validates the empty module as often as a fuzzer soon would, and then each line of a file, which is in Base64. */
    private static void validateMany(Path file) throws IOException {
        List<byte[]> modules = Files.readAllLines(file).stream()
                .map(Base64.getDecoder()::decode)
                .toList();
        WasmEngine engine = WasmEngine.builder().features("all").build();
        for (int i = 0; i < 10_000; i++) {
            engine.validate(new byte[] {0, 'a', 's', 'm', 1, 0, 0, 0});
        }
        System.out.println("ready");
        int valid = 0;
        for (int i = 0; i < modules.size(); i++) {
            valid += engine.validate(modules.get(i)) ? 1 : 0;
        }
        System.out.println("done");
        System.out.println(valid);
    }

    private static void runAndOverflow() {
        WasmInstance instance = compile("""
                (memory 1) (func $deep (export "run") (call $deep))
                (func (export "getAsInt") (result i32) (i32.add (i32.load (i32.const 0)) (i32.const 42)))""").instantiate();
        System.out.println(instance.bind(IntSupplier.class).getAsInt());
        try {
            instance.bind(Runnable.class).run();
        } catch (TrapException trap) {
            System.out.println(trap.kind());
        }
    }

    private static void keepHeapFull() {
        Throwable[] outcomes = new Throwable[2];
        fillAndClose(outcomes);
        System.out.println(outcomes[0] instanceof TrapException trap ? trap.kind() : outcomes[0]);
        System.out.println(outcomes[1] == null ? "closed" : outcomes[1]);
    }

    @SuppressWarnings("ReachabilityFenceUsage") // After a failure nothing needs to be kept.
    private static void fillAndClose(Throwable[] outcomes) {
        WasmInstance instance = compile("""
                (memory 1) (type $link (struct (field anyref))) (global $chain (mut anyref) (ref.null any))
                (func (export "run") (loop (global.set $chain (struct.new $link (global.get $chain))) (br 0)))""").instantiate();
        Runnable guest = instance.bind(Runnable.class);
        try {
            guest.run();
        } catch (Throwable thrown) {
            outcomes[0] = thrown;
        }
        try {
            instance.close();
        } catch (Throwable thrown) {
            outcomes[1] = thrown;
        }
        Reference.reachabilityFence(guest);
    }

    private static void failInEveryWay() {
        IntConsumer guest = compile("""
                (module $named (memory 1) (table funcref (elem $other)) (tag $e) (type $bytes (array i8))
                  (func $other)
                  (func $fail (export "accept") (param $how i32)
                    (block $fine (block $array (block $type (block $throw (block $deep (block $divide (block $access (block $plain
                      (br_table $fine $plain $access $divide $deep $throw $type $array (local.get $how)))
                      (unreachable))
                      (drop (i32.load (i32.const -1))))
                      (drop (i32.div_u (i32.const 1) (i32.load (i32.const 0)))))
                      (call $fail (local.get $how)))
                      (throw $e))
                      (call_indirect (param i32) (i32.const 0) (i32.const 0)))
                      (drop (array.new_default $bytes (i32.const -1))))
                    (call $other)))""").instantiate().bind(IntConsumer.class);
        guest.accept(0);
        System.out.println("ready");
        for (int how = 1; how <= 7; how++) {
            try {
                guest.accept(how);
            } catch (TrapException trap) {
                System.out.println(trap.kind());
            }
        }
        System.out.println("done");
    }
}
