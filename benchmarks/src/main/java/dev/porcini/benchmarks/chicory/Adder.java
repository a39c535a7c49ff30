package dev.porcini.benchmarks.chicory;

import dev.porcini.wasm.Imports;
import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.WasmInstance;
import dev.porcini.wasm.WasmModule;
import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;

/** A small module with a call in each direction, and how Porcini's public API makes instances of it. */
final class Adder {
    /** The module's exports. */
    public interface Exports {
        int add(int a, int b);

        /** Adds the numbers from 1 to {@code count}, with one call to the host for each. */
        int sumOnHost(int count);
    }

    private static final String TEXT = """
            (module
              (import "host" "add" (func $add (param i32 i32) (result i32)))
              (memory 1)
              (data (i32.const 0) "adder")
              (func (export "add") (param i32 i32) (result i32) (i32.add (local.get 0) (local.get 1)))
              (func (export "sumOnHost") (param $count i32) (result i32) (local $sum i32)
                (loop $next
                  (local.set $sum (call $add (local.get $sum) (local.get $count)))
                  (br_if $next (local.tee $count (i32.sub (local.get $count) (i32.const 1)))))
                (local.get $sum)))
            """;

    private Adder() {}

    static Supplier<WasmInstance> onPorcini() {
        WasmModule module = WasmEngine.create().compile(bytes());
        Imports imports = Imports.create().function("host", "add", IntBinaryOperator.class, (a, b) -> a + b);
        return () -> module.instantiate(imports);
    }

    static byte[] bytes() {
        return WasmEngine.parse(TEXT);
    }
}
