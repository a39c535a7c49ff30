package dev.porcini.benchmarks.chicory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A piece of work that each engine does in a JVM of its own. A subclass's parameters choose the work. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 250, timeUnit = TimeUnit.MILLISECONDS)
public abstract class Contest {
    /** Names a file, to which each JVM adds a line with its {@link #result}. */
    static final String RESULTS_PROPERTY = "porcini.results";

    @Param
    public Contender engine = Contender.PORCINI;

    @Setup
    public final void setUp() throws IOException, InterruptedException {
        prepare();
    }

    /** Records what the warm code computes, so that the engines' results can be compared. */
    @TearDown
    public final void tearDown() throws IOException {
        String file = System.getProperty(RESULTS_PROPERTY);
        if (file != null) {
            Files.writeString(Path.of(file), result() + "\n", StandardOpenOption.APPEND);
        }
    }

    abstract void prepare() throws IOException, InterruptedException;

    /** Does the work once, and gives one line that must be the same on every engine. */
    abstract String result();
}
