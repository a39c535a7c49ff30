package dev.porcini.benchmarks.chicory;

import dev.porcini.benchmarks.EagerCompiler;
import dev.porcini.wasm.internal.binary.ModuleDecoder;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.validation.Validator;
import java.io.IOException;
import java.util.function.IntSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Warmup;

/** The way from SQLite's bytes to code. Each stage includes those before it, and gives the number of functions. */
@Warmup(iterations = 1, time = 3)
@Measurement(iterations = 2, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls prepare.
public class Loading extends Contest {
    /** How far the module gets. */
    public enum Stage {
        DECODE,
        VALIDATE,
        COMPILE
    }

    @Param
    public Stage work;

    private IntSupplier load;

    @Override
    void prepare() throws IOException, InterruptedException {
        byte[] bytes = Program.SQLITE.bytes();
        load = engine == Contender.PORCINI
                ? onPorcini(bytes)
                : () -> engine.peer().load(bytes, work);
    }

    private IntSupplier onPorcini(byte[] bytes) {
        return switch (work) {
            case DECODE ->
                () -> ModuleDecoder.decode(bytes, Features.ALL, Limits.DEFAULT)
                        .code()
                        .size();
            case VALIDATE ->
                () -> Validator.validate(bytes, Features.ALL, Limits.DEFAULT)
                        .bodies()
                        .size();
            case COMPILE -> {
                EagerCompiler compiler = new EagerCompiler(bytes);
                yield () -> compiler.compile().module().bodies().size();
            }
        };
    }

    @Benchmark
    public int run() {
        return load.getAsInt();
    }

    @Override
    String result() {
        return run() + " functions";
    }
}
