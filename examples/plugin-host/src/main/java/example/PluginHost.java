package example;

import dev.porcini.wasm.Deadline;
import dev.porcini.wasm.Imports;
import dev.porcini.wasm.TrapException;
import dev.porcini.wasm.WasiConfig;
import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.WasmInstance;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.IntUnaryOperator;

/** Runs a plugin in C, whose interface {@code Plugin} and whose code the build has generated. */
public final class PluginHost {
    private static final long FUEL = 1_000_000;

    private PluginHost() {}

    public static void main(String[] arguments) {
        WasmEngine engine =
                WasmEngine.builder().fuel(FUEL).onWarning(System.out::println).build();
        Imports imports = Imports.create().wasi(WasiConfig.create().readOnlyDirectory("/data", Path.of("data")));
        Plugin.HostImports.offer(
                imports,
                (guest, message) ->
                        System.out.println("plugin: " + guest.memory("memory").readString(message)));

        try (WasmInstance instance = Plugin.load(engine).instantiate(imports)) {
            Plugin plugin = instance.bind(Plugin.class);
            Object square = instance.reference(IntUnaryOperator.class, x -> x * x);
            int pointer = (int) instance.table("__indirect_function_table").grow(1, square);
            try (Deadline _ = Deadline.after(Duration.ofMinutes(1))) {
                instance.initialize();
                System.out.println("sum of squares: " + plugin.sumFile(pointer));
                plugin.eraseFile();
            }

            try {
                plugin.divide(1, 0);
            } catch (TrapException trap) {
                System.out.println(trap.reason() + " at " + trap.getStackTrace()[0]);
            }

            spin(plugin, Duration.ofMinutes(1));
            instance.budget().setFuel(Long.MAX_VALUE / 2);
            spin(plugin, Duration.ofMillis(100));
        }
    }

    private static void spin(Plugin plugin, Duration allowed) {
        try (Deadline _ = Deadline.after(allowed)) {
            plugin.spin();
        } catch (TrapException trap) {
            System.out.println("stopped: " + trap.reason());
        }
    }
}
