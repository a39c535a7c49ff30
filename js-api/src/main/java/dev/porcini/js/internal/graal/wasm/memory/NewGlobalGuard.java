package dev.porcini.js.internal.graal.wasm.memory;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.JavaScriptRootNode;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSArray;
import com.oracle.truffle.js.runtime.builtins.JSFunction;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.porcini.js.internal.graal.idl.Conversions;
import dev.porcini.js.internal.graal.idl.Functions;
import java.util.Arrays;

/**
 * GraalJS's {@code loadWithNewGlobal}, with a {@link BufferGuard} in the new realm before its script runs. That realm's
 * own {@code transfer} could otherwise detach a memory's buffer.
 */
final class NewGlobalGuard extends Functions.Body {
    private final JSRealm parent;

    private NewGlobalGuard(JSRealm parent) {
        this.parent = parent;
    }

    static void install(JSRealm js) {
        JSDynamicObject global = js.getGlobalObject();
        if (JSDynamicObject.getOrNull(global, Strings.LOAD_WITH_NEW_GLOBAL) instanceof JSFunctionObject original
                && original.getFunctionData().isBuiltin()) {
            Object guarded = Functions.create(js, "loadWithNewGlobal", 1, new NewGlobalGuard(js));
            JSObject.set(global, Strings.LOAD_WITH_NEW_GLOBAL, guarded);
        }
    }

    @TruffleBoundary
    private Object load(Node caller, Object[] arguments) {
        JSRealm child = parent.createChildRealm();
        JSRealm main = JSRealm.getMain(caller);
        JSRealm previous = main.enterRealm(caller, child);
        try {
            BufferGuard.install(child);
            JSDynamicObject global = child.getGlobalObject();
            Object[] rest = Arrays.copyOfRange(arguments, Math.min(arguments.length, 1), arguments.length);
            JSRuntime.createDataProperty(
                    global, JSFunction.ARGUMENTS, JSArray.createConstant(child.getContext(), child, rest));
            Object[] script = {Conversions.argument(arguments, 0)};
            return JSRuntime.call(JSObject.get(global, Strings.LOAD), Undefined.instance, script);
        } finally {
            main.leaveRealm(caller, previous);
        }
    }

    @Override
    protected JavaScriptRootNode createRoot(JSFunctionData.Target target) {
        return new JavaScriptRootNode(parent.getContext().getLanguage()) {
            @Override
            public Object execute(VirtualFrame frame) {
                return load(this, JSArguments.extractUserArguments(frame.getArguments()));
            }
        };
    }
}
