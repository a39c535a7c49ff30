package dev.porcini.wasm.internal.optimizing;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import dev.porcini.wasm.internal.compiler.ModuleCode;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.runtime.Code;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import org.jspecify.annotations.Nullable;

/**
 * A call from a Truffle language to one Wasm function. Adopt it as a child.
 *
 * <p>The interpreter calls the baseline's code. When Graal compiles the caller, a function that is small enough becomes
 * part of it, with its memory, tables, globals and imports folded in. A function that runs long, but too seldom for its
 * caller to be compiled, is compiled by itself in the background.
 */
public final class WasmCallNode extends Node {
    /** Below the fewest calls after which Truffle compiles a caller, so that it need not compile twice. */
    private static final int CALLS_BEFORE_INLINING = 20;

    private static final long NANOSECONDS_BEFORE_COMPILING = 50_000_000;

    private final WasmFunction function;
    private final Tiers tiers;

    /** Code that was compiled before the decision is discarded when that falls. */
    private final Assumption undecided = Assumption.create("no decision on inlining yet");

    @CompilationFinal
    private @Nullable Code inlinable;

    @CompilationFinal
    private boolean endsByItself;

    private @Nullable CompiledFunction compiled;
    private int calls;
    private long nanoseconds;

    public WasmCallNode(WasmFunction function, Tiers tiers) {
        this.function = function;
        this.tiers = tiers;
        if (tiers == Tiers.BASELINE || !Optimizer.isAvailable()) {
            undecided.invalidate();
        }
    }

    /** Behaves as {@link WasmFunction#invoke} does. */
    public @Nullable Object call(@Nullable Object[] arguments) {
        if (CompilerDirectives.inInterpreter() || undecided.isValid()) {
            return interpret(arguments);
        }
        if (!endsByItself) {
            function.enter();
        }
        return callOptimized(function, inlinable, arguments);
    }

    /** Whether a call may have to be stopped. Making ready for that costs more than the whole of a small call. */
    public boolean mayRunLong() {
        return CompilerDirectives.inInterpreter() || undecided.isValid() || !endsByItself;
    }

    /** Whether the function has code for Graal, which a compiled caller inlines. */
    public boolean isOptimized() {
        return inlinable != null;
    }

    /** Runs the inlinable code if this is compiled code, and the baseline's if it has just been deoptimized. */
    static @Nullable Object callOptimized(
            WasmFunction function, @Nullable Code inlinable, @Nullable Object[] arguments) {
        return inlinable != null && CompilerDirectives.inCompiledCode()
                ? function.invoke(inlinable, arguments)
                : callBaseline(function, arguments);
    }

    @TruffleBoundary(transferToInterpreterOnException = false)
    private static @Nullable Object callBaseline(WasmFunction function, @Nullable Object[] arguments) {
        return function.invoke(arguments);
    }

    @TruffleBoundary(transferToInterpreterOnException = false)
    private @Nullable Object interpret(@Nullable Object[] arguments) {
        if (undecided.isValid() && tiers == Tiers.OPTIMIZING) {
            compile(true);
        }
        if (compiled != null) {
            function.enter();
            return compiled.call(arguments);
        }
        if (!undecided.isValid()) {
            return function.invoke(arguments);
        }
        long start = System.nanoTime();
        Object result = function.invoke(arguments);
        // The first call's time is mostly the baseline's compiling.
        nanoseconds += calls == 0 ? 0 : System.nanoTime() - start;
        if (undecided.isValid() && nanoseconds >= NANOSECONDS_BEFORE_COMPILING) {
            compile(false);
        } else if (undecided.isValid() && ++calls >= CALLS_BEFORE_INLINING) {
            decide();
        }
        return result;
    }

    private void decide() {
        if (function.instance != null && function.instance.source() instanceof ModuleCode module) {
            inlinable = module.inlinableCodeOf(function.index());
            endsByItself = module.endsByItself(function.index());
        }
        undecided.invalidate();
    }

    private void compile(boolean wait) {
        decide();
        if (inlinable != null) {
            compiled = new CompiledFunction(function, inlinable, wait);
        }
    }
}
