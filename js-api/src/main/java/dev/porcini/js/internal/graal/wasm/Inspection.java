package dev.porcini.js.internal.graal.wasm;

import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.api.nodes.RootNode;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.idl.Functions;
import dev.porcini.js.internal.graal.wasm.boundary.ExceptionConversions;
import dev.porcini.js.internal.graal.wasm.boundary.FunctionObject;
import dev.porcini.js.internal.graal.wasm.boundary.GcObject;
import dev.porcini.js.internal.graal.wasm.boundary.ValueConversions;
import dev.porcini.js.internal.graal.wasm.boundary.WebAssemblyRealm;
import dev.porcini.js.internal.graal.wasm.linking.GlobalObject;
import dev.porcini.js.internal.graal.wasm.linking.InstanceObject;
import dev.porcini.js.internal.graal.wasm.linking.ModuleObject;
import dev.porcini.wasm.internal.optimizing.WasmCallNode;
import dev.porcini.wasm.internal.runtime.Global;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.WasmObject;
import dev.porcini.wasm.internal.syntax.types.ValType;
import org.jspecify.annotations.Nullable;

/** Lets the shell's testing functions see the engine's objects behind JavaScript's. */
public final class Inspection {
    private Inspection() {}

    /** The compiled module, instance, function, global, struct or array that a value stands for, or null. */
    public static @Nullable Object unwrap(Object value) {
        return switch (GcObject.unwrap(value)) {
            case ModuleObject module -> module.contents().compiled();
            case InstanceObject instance -> instance.instance();
            case GlobalObject global -> global.global();
            case WasmObject reference -> reference;
            default -> Functions.payloadOf(value) instanceof FunctionObject exported ? exported.function() : null;
        };
    }

    /** Whether calls of an exported function from JavaScript have moved to the optimizing tier. */
    public static boolean isOptimized(Object exportedFunction) {
        RootNode root = Functions.rootOf(exportedFunction);
        WasmCallNode call = root == null ? null : NodeUtil.findFirstNodeInstance(root, WasmCallNode.class);
        return call != null && call.isOptimized();
    }

    public static Object wrap(RealmHost host, Global global) {
        return GlobalObject.of(realmOf(host), global);
    }

    public static Object toJavaScript(RealmHost host, @Nullable Object value, ValType type) {
        ValueConversions.checkNotOpaque(type);
        return ValueConversions.toJavaScript(realmOf(host), value, type);
    }

    /** Converts a value as a call from JavaScript converts its arguments. */
    public static @Nullable Object toWasm(Object value, ValType type) {
        return ValueConversions.toWasm(value, type);
    }

    /** Calls a function with the engine's own values, and throws what a call from JavaScript would. */
    public static @Nullable Object invoke(RealmHost host, WasmFunction function, @Nullable Object[] arguments) {
        try {
            return function.invoke(arguments);
        } catch (RuntimeException | StackOverflowError e) {
            throw ExceptionConversions.toJavaScript(realmOf(host), e);
        }
    }

    private static WebAssemblyRealm realmOf(RealmHost host) {
        return ((WebAssemblyNamespace) host.wasm()).realm();
    }
}
