package dev.porcini.js.internal.graal.web;

import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.nodes.JavaScriptNode;
import com.oracle.truffle.js.nodes.access.GlobalPropertyNode;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.builtins.JSProxy;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.RealmHost;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Makes the {@code ReferenceError} for a global that the embedder left out say how to add it. The global must stay
 * absent for {@code typeof} and {@code in}, by which packages choose their way, and GraalJS has no hook for a name that
 * does not resolve. So a proxy in the global object's prototype chain is asked about such names, and throws when the
 * one who asks is a variable reference. Only names that are missing anyway get that far.
 */
final class LeftOutGlobals {
    private LeftOutGlobals() {}

    /** @param calls for each name, the call of the builder that would add it */
    static void explain(RealmHost host, Map<String, String> calls) {
        JSRealm realm = host.realm();
        JSContext context = realm.getContext();
        // That mode has its own way with unknown names, which a proxy would cut off.
        if (calls.isEmpty() || context.isOptionNashornCompatibilityMode()) {
            return;
        }
        JSDynamicObject global = realm.getGlobalObject();
        JSObject target = JSOrdinary.createWithPrototype(JSObject.getPrototype(global), context);
        JSObject handler = JSOrdinary.createWithNullPrototype(context);
        JsValues.set(handler, "has", JsValues.function(host, "", call -> {
            if (JSObject.hasProperty(target, call.get(1))) {
                return true;
            }
            String builderCall = JsValues.isString(call.get(1)) ? calls.get(call.string(1)) : null;
            Node reference = builderCall == null ? null : askingReference();
            if (reference != null) {
                throw Errors.createReferenceError(
                        call.string(1) + " is not defined: add it with Porcini.builder()." + builderCall, reference);
            }
            return false;
        }));
        JSObject.setPrototype(global, JSProxy.create(context, realm, target, handler));
    }

    private static @Nullable Node askingReference() {
        Optional<Node> caller =
                Truffle.getRuntime().iterateFrames(frame -> Optional.ofNullable(frame.getCallNode()), 1);
        Node node = caller == null ? null : caller.orElse(null);
        // The nodes below the nearest expression are only its caches, and its call of the trap.
        while (node != null && (node instanceof JSFunctionCallNode || !(node instanceof JavaScriptNode))) {
            node = node.getParent();
        }
        return node instanceof GlobalPropertyNode ? node : null;
    }
}
