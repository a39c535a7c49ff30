import dev.porcini.wasm.CompileException;
import dev.porcini.wasm.Limit;
import dev.porcini.wasm.LinkException;
import dev.porcini.wasm.TrapException;
import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.WasmInstance;
import dev.porcini.wasm.WasmModule;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A fuzz target for Jazzer, which takes any bytes as a module and calls its exports. Limits and budgets make every input
 * end, and at the same place on every run. Any exception but the three that it catches is a finding. With files as
 * arguments it replays them without Jazzer. docs/fuzzing.md says how to run it.
 */
public class FuzzTarget {
    static final long FUEL_PER_CALL = 10_000;

    /** Without threads, since a wait uses no fuel. */
    static final WasmEngine ENGINE = WasmEngine.builder()
            .features("-threads")
            .fuel(FUEL_PER_CALL)
            .allocation(16 << 20)
            .limit(Limit.MEMORY32_PAGES, 16)
            .limit(Limit.MEMORY64_PAGES, 16)
            .limit(Limit.TABLE_SIZE, 10_000)
            .limit(Limit.TABLES, 100)
            .build();

    public static void fuzzerTestOneInput(byte[] bytes) throws Throwable {
        run(bytes);
    }

    /** Says what became of the module, or else of each call. */
    static List<String> run(byte[] bytes) throws Throwable {
        try {
            WasmModule module = ENGINE.compile(bytes);
            try (WasmInstance instance = module.instantiate()) {
                List<String> outcomes = new ArrayList<>();
                for (WasmModule.Export export : module.exports()) {
                    if (export.kind() == WasmModule.Kind.FUNCTION) {
                        instance.budget().setFuel(FUEL_PER_CALL);
                        outcomes.add(callWithZeros(instance.function(export.name())));
                    }
                }
                return outcomes;
            }
        } catch (CompileException | LinkException | TrapException refused) {
            return List.of(refused.getClass().getSimpleName());
        }
    }

    static String callWithZeros(MethodHandle function) throws Throwable {
        List<Object> zeros = new ArrayList<>();
        for (Class<?> type : function.type().parameterList()) {
            if (!type.isPrimitive()) {
                return "skipped";
            }
            zeros.add(MethodHandles.zero(type).invoke());
        }
        try {
            function.invokeWithArguments(zeros);
            return "returned";
        } catch (TrapException trap) {
            return trap.kind().toString();
        }
    }

    public static void main(String[] files) throws Throwable {
        for (String file : files) {
            System.out.println(file + ": " + run(Files.readAllBytes(Path.of(file))));
        }
    }
}
