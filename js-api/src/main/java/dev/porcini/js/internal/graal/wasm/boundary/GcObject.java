package dev.porcini.js.internal.graal.wasm.boundary;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.object.Shape;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSNonProxy;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.builtins.JSProxy;
import com.oracle.truffle.js.runtime.builtins.JSProxyObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSNonProxyObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSShape;
import com.oracle.truffle.js.runtime.objects.Null;
import dev.porcini.wasm.internal.runtime.WasmObject;

/**
 * A struct or an array as JavaScript sees it: an object with an identity and nothing else. Scripts get it behind a
 * proxy that has no traps, since that is the one kind of object for which GraalJS's caches always ask {@code [[Set]]}.
 */
public final class GcObject extends JSNonProxyObject {
    private final WasmObject object;

    private GcObject(Shape shape, WasmObject object) {
        super(shape, Null.instance);
        this.object = object;
    }

    /** The struct or array that a value stands for, or else the value. */
    public static Object unwrap(Object value) {
        return value instanceof JSProxyObject proxy && proxy.getProxyTarget() instanceof GcObject target
                ? target.object
                : value;
    }

    static Object of(WebAssemblyRealm realm, WasmObject object) {
        Object known = object.wrapper();
        return known != null ? known : create(realm, object);
    }

    @Override
    public boolean preventExtensions(boolean doThrow) {
        return refuse(doThrow);
    }

    @Override
    public boolean setIntegrityLevel(boolean freeze, boolean doThrow) {
        return refuse(doThrow);
    }

    @TruffleBoundary
    private static Object create(WebAssemblyRealm realm, WasmObject object) {
        JSRealm js = realm.js();
        Parts parts = realm.gcObjectParts();
        Object created = JSProxy.create(js.getContext(), js, new GcObject(parts.shape, object), parts.handler);
        object.setWrapper(created);
        return created;
    }

    @TruffleBoundary
    private static boolean refuse(boolean doThrow) {
        if (doThrow) {
            throw Errors.createTypeError("WebAssembly objects are opaque");
        }
        return false;
    }

    /** What all such objects of a realm share. */
    static final class Parts {
        private static final Opaque OPAQUE = Opaque.forThisRelease();

        private final Shape shape;
        private final JSObject handler;

        Parts(JSContext context) {
            Shape root = JSShape.createRootWithNullProto(context, OPAQUE);
            shape = Shape.newBuilder(root)
                    .shapeFlags(root.getFlags() | JSShape.NOT_EXTENSIBLE_FLAG)
                    .build();
            handler = JSOrdinary.createWithNullPrototype(context);
        }
    }

    /** The internal methods in which such an object differs from a frozen empty one. */
    private static class Opaque extends JSNonProxy {
        static Opaque forThisRelease() {
            try {
                var _ = JSNonProxy.class.getMethod(
                        "delete", JSDynamicObject.class, Object.class, boolean.class, boolean.class);
                return new Opaque();
            } catch (NoSuchMethodException earlier) {
                return EarlyOpaque.create();
            }
        }

        @Override
        public boolean setPrototypeOf(JSDynamicObject object, JSDynamicObject prototype) {
            return false;
        }

        @Override
        public boolean preventExtensions(JSDynamicObject object, boolean doThrow) {
            return refuse(doThrow);
        }

        @Override
        public boolean set(JSDynamicObject object, Object key, Object value, Object receiver, boolean strict, Node at) {
            return refuse(true);
        }

        @Override
        public boolean set(JSDynamicObject object, long index, Object value, Object receiver, boolean strict, Node at) {
            return refuse(true);
        }

        // Later releases of GraalJS call these two.
        @SuppressWarnings({"unused", "EffectivelyPrivate"})
        public boolean delete(JSDynamicObject object, Object key, boolean strict, boolean ifAbsent) {
            return refuse(true);
        }

        @SuppressWarnings({"unused", "EffectivelyPrivate"})
        public boolean delete(JSDynamicObject object, long index, boolean strict, boolean ifAbsent) {
            return refuse(true);
        }
    }

    /** It cannot be loaded on later releases, in which the methods that it overrides are final. */
    private static final class EarlyOpaque extends Opaque {
        static Opaque create() {
            return new EarlyOpaque();
        }

        @Override
        public boolean delete(JSDynamicObject object, Object key, boolean strict) {
            return refuse(true);
        }

        @Override
        public boolean delete(JSDynamicObject object, long index, boolean strict) {
            return refuse(true);
        }
    }
}
