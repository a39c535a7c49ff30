package dev.porcini.benchmarks.chicory;

import dev.porcini.wasm.WasmInstance;
import java.io.IOException;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** The short life of an instance of a compiled module: it is made, answers one small call, and is closed. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls prepare.
public class Instantiation extends Contest {
    /** What is instantiated. */
    public enum Subject {
        /** One page of memory. */
        SMALL_MODULE,
        /** A memory of 2 MB, of which data segments fill a third. */
        BROTLI,
        /** A memory of 22 MB, mostly empty, and a large table. */
        SQLITE
    }

    @Param
    public Subject work;

    private IntSupplier life;

    @Override
    void prepare() throws IOException, InterruptedException {
        life = switch (work) {
            case SMALL_MODULE -> engine == Contender.PORCINI ? smallOnPorcini() : smallOn(engine.peer());
            case BROTLI -> lifeOf(Program.BROTLI, "__wbindgen_add_to_stack_pointer", -16);
            case SQLITE -> lifeOf(Program.SQLITE, "strerror", 2);
        };
    }

    private static IntSupplier smallOnPorcini() {
        Supplier<WasmInstance> instances = Adder.onPorcini();
        return () -> {
            try (WasmInstance instance = instances.get()) {
                return instance.bind(Adder.Exports.class).sumOnHost(3);
            }
        };
    }

    private static IntSupplier smallOn(Peer peer) {
        Supplier<Peer.AdderInstance> instances = peer.adders();
        return () -> instances.get().sumOnHost().applyAsInt(3);
    }

    private IntSupplier lifeOf(Program program, String export, int argument) throws IOException, InterruptedException {
        Guest.Factory module = engine.compile(program.bytes());
        return () -> {
            try (Guest guest = module.instantiate(Map.of())) {
                return guest.call(export, argument);
            }
        };
    }

    @Benchmark
    public int run() {
        return life.getAsInt();
    }

    @Override
    String result() {
        return Integer.toString(run());
    }
}
