package dev.porcini.benchmarks.chicory;

import dev.porcini.benchmarks.CKernel;
import dev.porcini.benchmarks.Project;
import dev.porcini.wasm.WasmEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.function.IntSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** The kernels without SIMD: those of {@code benchmarks/kernels}, with their counts, and those of {@code benchmarks/c}. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls prepare.
public class Kernels extends Contest {
    private static final Map<String, Integer> COUNTS = Map.of(
            "recursion", 30,
            "indirectCalls", 100_000,
            "tailCalls", 1_000,
            "exceptions", 1_000,
            "allocationAndCasts", 10,
            "scalarLoop", 500);

    @Param({
        "recursion",
        "indirectCalls",
        "tailCalls",
        "exceptions",
        "allocationAndCasts",
        "scalarLoop",
        "editDistance",
        "gravity",
        "scatter",
        "sort"
    })
    public String work;

    private IntSupplier kernel;

    @Override
    void prepare() throws IOException, InterruptedException {
        Integer count = COUNTS.get(work);
        if (count == null) {
            Guest guest = engine.compile(CKernel.named(work).library()).instantiate(Map.of());
            kernel = () -> guest.call("kernel");
        } else {
            String text = Files.readString(Project.ROOT.resolve("benchmarks/kernels/kernels.wat"));
            Guest guest = engine.compile(WasmEngine.parse(text)).instantiate(Map.of());
            kernel = () -> guest.call(work, count);
        }
    }

    @Benchmark
    public int run() {
        return kernel.getAsInt();
    }

    @Override
    String result() {
        return Integer.toString(run());
    }
}
