package dev.porcini.benchmarks.chicory;

import dev.porcini.wasm.WasmInstance;
import java.lang.invoke.MethodHandle;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;

/** A loop of calls that each add two numbers. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls prepare.
public class Calls extends Contest {
    private static final int CALLS = 1_000;

    /** Who calls whom. A peer has one way to call an export, which stands beside each of Porcini's. */
    public enum Way {
        TO_WASM_BY_INTERFACE,
        TO_WASM_BY_CONSTANT_HANDLE,
        TO_WASM_BY_VARIABLE_HANDLE,
        TO_JAVA
    }

    /** HotSpot inlines a handle only if it is a constant. */
    private static final class Constant {
        static final MethodHandle ADD = Adder.onPorcini().get().function("add");
    }

    @Param
    public Way work;

    /** Volatile, so that the JIT cannot move a call's checks out of the loop. */
    private volatile IntBinaryOperator add;

    private IntUnaryOperator sumOnHost;

    @Override
    void prepare() {
        if (engine == Contender.PORCINI) {
            WasmInstance instance = Adder.onPorcini().get();
            Adder.Exports exports = instance.bind(Adder.Exports.class);
            MethodHandle handle = instance.function("add");
            sumOnHost = exports::sumOnHost;
            add = switch (work) {
                case TO_WASM_BY_CONSTANT_HANDLE -> (a, b) -> invoke(Constant.ADD, a, b);
                case TO_WASM_BY_VARIABLE_HANDLE -> (a, b) -> invoke(handle, a, b);
                case TO_WASM_BY_INTERFACE, TO_JAVA -> exports::add;
            };
        } else {
            Peer.AdderInstance instance = engine.peer().adders().get();
            sumOnHost = instance.sumOnHost();
            add = instance.add();
        }
    }

    private static int invoke(MethodHandle add, int a, int b) {
        try {
            return (int) add.invokeExact(a, b);
        } catch (Throwable thrown) {
            throw new IllegalStateException(thrown);
        }
    }

    @Benchmark
    @OperationsPerInvocation(CALLS)
    public int run() {
        if (work == Way.TO_JAVA) {
            return sumOnHost.applyAsInt(CALLS);
        }
        int sum = 0;
        for (int i = CALLS; i != 0; i--) {
            sum = add.applyAsInt(sum, i);
        }
        return sum;
    }

    @Override
    String result() {
        return Integer.toString(run());
    }
}
