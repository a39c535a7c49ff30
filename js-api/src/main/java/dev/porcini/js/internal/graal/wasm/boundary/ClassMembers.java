package dev.porcini.js.internal.graal.wasm.boundary;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JavaScriptRootNode;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import dev.porcini.js.internal.graal.idl.Functions;
import dev.porcini.wasm.internal.runtime.WasmFunction;

/** Wasm functions as the methods and constructors of JavaScript classes. A call inlines as an export's does. */
public final class ClassMembers {
    private ClassMembers() {}

    /** A function that passes its receiver as the first argument. */
    public static JSFunctionObject method(WebAssemblyRealm realm, String name, WasmFunction function) {
        int length = Math.max(0, function.type().asFunc().params().size() - 1);
        return Functions.create(realm.js(), name, length, new Functions.Body() {
            @Override
            protected JavaScriptRootNode createRoot(JSFunctionData.Target target) {
                return new ExportRoot(realm, function, ExportConversions.RECEIVER);
            }
        });
    }

    /** A function that can be called with or without {@code new}. */
    public static JSFunctionObject constructor(WebAssemblyRealm realm, String name, WasmFunction function) {
        Functions.Body body = new Functions.Body() {
            @Override
            protected JavaScriptRootNode createRoot(JSFunctionData.Target target) {
                return target == JSFunctionData.Target.Call
                        ? new ExportRoot(realm, function, 0)
                        : new ConstructRoot(realm, function, target == JSFunctionData.Target.ConstructNewTarget);
            }
        };
        JSRealm js = realm.js();
        int length = function.type().asFunc().params().size();
        return Functions.create(js, Functions.describe(js, name, length, true, body), js.getFunctionPrototype(), body);
    }

    /** As for any function, {@code new} gives a fresh object in place of a result that is none. */
    private static final class ConstructRoot extends ExportRoot {
        private final JSRealm js;
        private final boolean hasNewTarget;

        ConstructRoot(WebAssemblyRealm realm, WasmFunction function, boolean hasNewTarget) {
            super(realm, function, hasNewTarget ? 1 : 0);
            this.js = realm.js();
            this.hasNewTarget = hasNewTarget;
        }

        @Override
        protected Object run(Object[] frameArguments) {
            Object result = super.run(frameArguments);
            if (result instanceof JSObject) {
                return result;
            }
            return instanceOf((JSObject)
                    (hasNewTarget
                            ? JSArguments.getNewTarget(frameArguments)
                            : JSArguments.getFunctionObject(frameArguments)));
        }

        @TruffleBoundary
        private Object instanceOf(JSObject constructor) {
            JSDynamicObject prototype = JSObject.get(constructor, JSObject.PROTOTYPE) instanceof JSObject own
                    ? own
                    : js.getObjectPrototype();
            return JSOrdinary.createWithPrototype(prototype, js.getContext());
        }
    }
}
