package dev.porcini.js.internal.graal.web;

import com.oracle.truffle.js.runtime.builtins.JSGlobalObject;
import com.oracle.truffle.js.runtime.builtins.JSModuleNamespaceObject;
import com.oracle.truffle.js.runtime.builtins.JSPromise;
import com.oracle.truffle.js.runtime.builtins.JSPromiseObject;
import com.oracle.truffle.js.runtime.builtins.JSProxy;
import com.oracle.truffle.js.runtime.builtins.JSProxyObject;
import com.oracle.truffle.js.runtime.builtins.JSTypedArrayObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSOrdinaryObject;
import dev.porcini.js.internal.encoding.WebUtf8;
import dev.porcini.js.internal.graal.host.Handle;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.graal.idl.PlatformObject;
import java.util.List;

/** What a value truly is, which a script cannot tell without running a program's code or being misled by it. */
final class IntrospectionFunctions {
    private IntrospectionFunctions() {}

    static NativeFunction named(String name) {
        return switch (name) {
            case "kindOf" -> call -> kindOf(call.get(0));
            case "intrinsic" -> call -> WebRealm.of(call.host()).intrinsic(call.string(0));
            case "wellFormed" -> call -> WebUtf8.wellFormed(call.string(0));
            case "promiseState" -> call -> promiseState((JSPromiseObject) call.get(0));
            case "proxyTarget" -> call -> JSProxy.getTarget((JSDynamicObject) call.get(0));
            case "display" -> call -> JsValues.display(call.get(0));
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** The name of the built-in class whose internal slots an object has. */
    @SuppressWarnings("IfChainToSwitch") // A switch on types spins a class at run time, on the way to a first result.
    private static Object kindOf(Object value) {
        if (value instanceof JSOrdinaryObject || value instanceof JSGlobalObject) {
            return "Object";
        } else if (value instanceof JSTypedArrayObject view) {
            return view.getArrayType().getName();
        } else if (value instanceof JSProxyObject) {
            return "Proxy";
        } else if (value instanceof JSModuleNamespaceObject) {
            return "Module";
        } else if (value instanceof PlatformObject) {
            return "WebAssembly";
        } else if (value instanceof JSObject object) {
            return object.getClassName();
        }
        return value instanceof Handle ? "Handle" : "Foreign";
    }

    private static List<Object> promiseState(JSPromiseObject promise) {
        if (JSPromise.isPending(promise)) {
            return List.of("pending");
        }
        return List.of(JSPromise.isRejected(promise) ? "rejected" : "fulfilled", promise.getPromiseResult());
    }
}
