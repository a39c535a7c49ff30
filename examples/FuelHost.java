import dev.porcini.wasm.Imports;
import dev.porcini.wasm.Limit;
import dev.porcini.wasm.TrapException;
import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.WasmInstance;
import dev.porcini.wasm.WasmModule;

/** A Java host that gives a plug-in one import, and stops it when its fuel runs out. docs/java-api.md says how to run it. */
public class FuelHost {
    /** Counts the steps that a number takes to reach 1 in Collatz's sequence. Zero never does. */
    static final String PLUG_IN = """
            (module $collatz
              (import "host" "log" (func $log (param i32 i32)))
              (memory (export "memory") 1)
              (data (i32.const 0) "reached 1")
              (func $steps (export "steps") (param $n i64) (result i32) (local $steps i32)
                (loop $next
                  (if (i64.ne (local.get $n) (i64.const 1)) (then
                    (local.set $n (select
                      (i64.add (i64.mul (local.get $n) (i64.const 3)) (i64.const 1))
                      (i64.shr_u (local.get $n) (i64.const 1))
                      (i32.wrap_i64 (i64.and (local.get $n) (i64.const 1)))))
                    (local.set $steps (i32.add (local.get $steps) (i32.const 1)))
                    (br $next))))
                (call $log (i32.const 0) (i32.const 9))
                (local.get $steps)))
            """;

    static final long FUEL_PER_CALL = 1_000;

    /** What the plug-in exports. */
    interface PlugIn {
        int steps(long start);
    }

    /** What it may import. */
    static class Services {
        public void log(WasmInstance guest, int address, int length) {
            System.out.println("plug-in: " + guest.memory("memory").readString(address, length));
        }
    }

    public static void main(String[] arguments) {
        WasmEngine engine = WasmEngine.builder()
                .fuel(FUEL_PER_CALL)
                .limit(Limit.MEMORY32_PAGES, 16)
                .build();
        WasmModule module = engine.compile(WasmEngine.parse(PLUG_IN));
        try (WasmInstance instance = module.instantiate(Imports.create().methods("host", new Services()))) {
            PlugIn plugIn = instance.bind(PlugIn.class);
            for (long start : new long[] {27, 0, 6}) {
                instance.budget().setFuel(FUEL_PER_CALL);
                try {
                    int steps = plugIn.steps(start);
                    long used = FUEL_PER_CALL - instance.budget().fuel();
                    System.out.println(start + " takes " + steps + " steps and " + used + " units of fuel");
                } catch (TrapException trap) {
                    System.out.println(start + ": " + trap.getMessage() + " in " + trap.getStackTrace()[0].getMethodName());
                }
            }
        }
    }
}
