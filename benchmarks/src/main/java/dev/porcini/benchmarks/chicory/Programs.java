package dev.porcini.benchmarks.chicory;

import java.io.IOException;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Warmup;

/** One job of a real program. */
@Warmup(iterations = 1, time = 8)
@Measurement(iterations = 2, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls prepare.
public class Programs extends Contest {
    @Param
    public Program work;

    private Supplier<String> job;

    @Override
    void prepare() throws IOException, InterruptedException {
        job = work.start(engine.compile(work.bytes()));
    }

    @Benchmark
    public String run() {
        return job.get();
    }

    @Override
    String result() {
        return run();
    }
}
