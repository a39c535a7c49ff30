package dev.porcini.js.internal.graal.wasm.promising;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSErrorType;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JavaScriptRootNode;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSError;
import com.oracle.truffle.js.runtime.builtins.JSFunction;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import dev.porcini.js.internal.graal.idl.Functions;

/** The constructor {@code WebAssembly.SuspendError}. GraalJS has the namespace's three other errors built in. */
public final class SuspendError extends Functions.Body {
    static final String NAME = "SuspendError";

    private final JSRealm js;

    private SuspendError(JSRealm js) {
        this.js = js;
    }

    public static JSFunctionObject createConstructor(JSRealm js) {
        SuspendError body = new SuspendError(js);
        JSFunctionObject constructor = Functions.create(
                js, Functions.describe(js, NAME, 1, true, body), js.getErrorConstructor(JSErrorType.Error), body);
        JSObject prototype = JSObjectUtil.createOrdinaryPrototypeObject(js, js.getErrorPrototype(JSErrorType.Error));
        JSObjectUtil.putConstructorPrototypeProperty(constructor, prototype);
        JSObjectUtil.putConstructorProperty(prototype, constructor);
        JSObjectUtil.putDataProperty(prototype, JSError.NAME, Strings.constant(NAME), JSError.MESSAGE_ATTRIBUTES);
        JSObjectUtil.putDataProperty(prototype, JSError.MESSAGE, Strings.EMPTY_STRING, JSError.MESSAGE_ATTRIBUTES);
        return constructor;
    }

    @Override
    protected JavaScriptRootNode createRoot(JSFunctionData.Target target) {
        return new JavaScriptRootNode(js.getContext().getLanguage()) {
            // A stack trace starts below the frame of `new.target`, so this has to have one.
            @Override
            public boolean isFunction() {
                return true;
            }

            @Override
            public Object execute(VirtualFrame frame) {
                return construct(frame.getArguments(), target == JSFunctionData.Target.ConstructNewTarget);
            }
        };
    }

    /** {@code Reflect.construct(Error, arguments, new.target)}. */
    @TruffleBoundary
    private Object construct(Object[] frameArguments, boolean hasNewTarget) {
        Object newTarget =
                hasNewTarget ? JSArguments.getNewTarget(frameArguments) : JSArguments.getFunctionObject(frameArguments);
        JSFunctionObject error = js.getErrorConstructor(JSErrorType.Error);
        Object[] arguments = JSArguments.extractUserArguments(frameArguments, hasNewTarget ? 1 : 0);
        return JSFunction.getConstructNewTarget(error)
                .call(JSArguments.createWithNewTarget(JSFunction.CONSTRUCT, error, newTarget, arguments));
    }
}
