package dev.porcini.wasm.internal.optimizing;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExecutionSignature;
import com.oracle.truffle.api.nodes.RootNode;
import dev.porcini.wasm.internal.runtime.Code;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import org.jspecify.annotations.Nullable;

/** The root node of a function that Graal compiles by itself. It runs the baseline's code until that is done. */
final class CompiledFunction extends RootNode {
    private final WasmFunction function;
    private final Code inlinable;
    private final CallTarget target;

    CompiledFunction(WasmFunction function, Code inlinable, boolean wait) {
        // The code needs no context, so it also works in one that does not permit the language.
        super(null);
        this.function = function;
        this.inlinable = inlinable;
        target = getCallTarget();
        Optimizer.compile(target, wait);
    }

    @Nullable
    Object call(@Nullable Object[] arguments) {
        Object result = target.call(new Object[] {arguments});
        return result == this ? null : result;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object result = WasmCallNode.callOptimized(function, inlinable, (Object[]) frame.getArguments()[0]);
        // Truffle expects a result, and no Wasm value can be this node.
        return result == null ? this : result;
    }

    @Override
    protected ExecutionSignature prepareForAOT() {
        return ExecutionSignature.GENERIC;
    }

    @Override
    public String getName() {
        return "wasm-function[" + function.index() + "]";
    }

    @Override
    public String toString() {
        return getName();
    }
}
