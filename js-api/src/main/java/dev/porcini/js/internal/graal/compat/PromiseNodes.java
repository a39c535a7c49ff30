package dev.porcini.js.internal.graal.compat;

import static java.lang.invoke.MethodType.methodType;

import com.oracle.truffle.js.nodes.promise.PerformPromiseThenNode;
import com.oracle.truffle.js.runtime.JSContext;
import java.lang.invoke.MethodHandle;

/** Later releases make this node without a context. */
public final class PromiseNodes {
    private PromiseNodes() {}

    public static PerformPromiseThenNode performThen(JSContext context) {
        MethodHandle later =
                Handles.ofStatic(PerformPromiseThenNode.class, "create", methodType(PerformPromiseThenNode.class));
        try {
            return later == null
                    ? PerformPromiseThenNode.create(context)
                    : (PerformPromiseThenNode) later.invokeExact();
        } catch (Throwable e) {
            throw Handles.unchecked(e);
        }
    }
}
