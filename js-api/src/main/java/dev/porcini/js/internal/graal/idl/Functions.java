package dev.porcini.js.internal.graal.idl;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSFrameUtil;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JavaScriptRootNode;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes built-in JavaScript functions. A function costs no Truffle call target until it is first called. */
public final class Functions {
    private Functions() {}

    /** The code of a built-in function. The function object must have it as its payload. */
    public abstract static class Body {
        private @Nullable JavaScriptRootNode whenCalled;

        /** Nothing else holds these strongly. */
        private final List<JavaScriptRootNode> roots = new ArrayList<>(1);

        /** The root for one way of calling. Only a constructor is asked for any but {@code Call}. */
        protected abstract JavaScriptRootNode createRoot(JSFunctionData.Target target);

        private synchronized RootNode detachedRoot(JSFunctionData.Target target) {
            JavaScriptRootNode root = createRoot(target);
            roots.add(root);
            if (target == JSFunctionData.Target.Call) {
                whenCalled = root;
            }
            return new DetachedRoot(root);
        }
    }

    /** Holds the body weakly, for the reason that {@link DetachedRoot} gives. */
    private static final class Initializer extends WeakReference<Body> implements JSFunctionData.CallTargetInitializer {
        Initializer(Body body) {
            super(body);
        }

        @Override
        public void initializeRoot(JSFunctionData data) {
            data.setRootNode(rootFor(JSFunctionData.Target.Call));
        }

        @Override
        public void initializeCallTarget(JSFunctionData data, JSFunctionData.Target target, CallTarget call) {
            switch (target) {
                case Call -> data.setCallTarget(call);
                case Construct -> data.setConstructTarget(rootFor(target).getCallTarget());
                case ConstructNewTarget ->
                    data.setConstructNewTarget(rootFor(target).getCallTarget());
            }
        }

        private RootNode rootFor(JSFunctionData.Target target) {
            return Objects.requireNonNull(get()).detachedRoot(target);
        }
    }

    /** The code that a call of one of these functions runs, or null if it has not been called or is any other value. */
    public static @Nullable JavaScriptRootNode rootOf(Object value) {
        return payloadOf(value) instanceof Body body ? body.whenCalled : null;
    }

    /** Describes a function. Function objects that share a description share its call targets. */
    public static JSFunctionData describe(JSRealm js, String name, int length, boolean isConstructor, Body body) {
        JSContext context = js.getContext();
        JSFunctionData data =
                JSFunctionData.create(context, length, Strings.fromJavaString(name), isConstructor, false, false, true);
        if (!isConstructor) {
            data.setConstructTarget(context.getNotConstructibleCallTarget());
            data.setConstructNewTarget(context.getNotConstructibleCallTarget());
        }
        data.setLazyInit(new Initializer(body));
        return data;
    }

    /** An ordinary built-in function that is no constructor. */
    public static JSFunctionObject create(JSRealm js, String name, int length, Body body) {
        return create(js, describe(js, name, length, false, body), js.getFunctionPrototype(), body);
    }

    /** A function that carries a Java object, which {@link #payloadOf} gives back. */
    public static JSFunctionObject create(JSRealm js, JSFunctionData data, JSDynamicObject prototype, Object payload) {
        // The slot for an arrow function's `this` is free in a built-in function.
        return js.getContext()
                .getFunctionFactory(data)
                .createWithPrototype(data, JSFrameUtil.NULL_MATERIALIZED_FRAME, payload, js, prototype);
    }

    /** What a built-in function carries, which the caller tells apart by its class. Null for any other value. */
    public static @Nullable Object payloadOf(Object value) {
        return value instanceof JSFunctionObject function
                        && function.getFunctionData().isBuiltin()
                ? function.getLexicalThis()
                : null;
    }
}
