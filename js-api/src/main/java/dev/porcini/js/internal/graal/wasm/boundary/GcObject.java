package dev.porcini.js.internal.graal.wasm.boundary;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.object.HiddenKey;
import com.oracle.truffle.api.object.Shape;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSNonProxy;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.builtins.JSProxy;
import com.oracle.truffle.js.runtime.builtins.JSProxyObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSNonProxyObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.JSShape;
import com.oracle.truffle.js.runtime.objects.Null;
import dev.porcini.wasm.internal.runtime.WasmObject;
import dev.porcini.wasm.internal.runtime.WasmStruct;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A struct or an array as JavaScript sees it: an object with an identity, and with nothing else but the prototype that
 * its descriptor may name. Scripts get one without a prototype behind a proxy that has no traps, since that is the one
 * kind of object for which GraalJS's caches always ask {@code [[Set]]}. They get one with a prototype as it is, since
 * the caches never look through a proxy for a method.
 */
public final class GcObject extends JSNonProxyObject {
    private static final TruffleString CLASS_NAME = Strings.constant("WebAssembly");

    private final WasmObject object;

    private GcObject(Shape shape, JSDynamicObject prototype, WasmObject object) {
        super(shape, prototype);
        this.object = object;
    }

    /** The struct or array that a value stands for, or else the value. */
    public static Object unwrap(Object value) {
        if (value instanceof GcObject direct) {
            return direct.object;
        }
        return value instanceof JSProxyObject proxy && proxy.getProxyTarget() instanceof GcObject target
                ? target.object
                : value;
    }

    static Object of(WebAssemblyRealm realm, WasmObject object) {
        Object known = object.wrapper();
        return known != null ? known : create(realm, object);
    }

    /** Where no proxy does, this tells it from an ordinary object, which could be cloned. */
    @Override
    public TruffleString getClassName() {
        return Opaque.inherits(this) ? CLASS_NAME : Strings.UC_OBJECT;
    }

    @Override
    public TruffleString getBuiltinToStringTag() {
        return Strings.UC_OBJECT;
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
        Object prototype = prototypeField(object);
        if (prototype instanceof WasmObject other) {
            prototype = other.wrapper() != null ? other.wrapper() : createChain(realm, other);
        }
        return create(realm, object, prototype);
    }

    /** Wraps a struct or an array that is a prototype. It may have another, to a depth that no stack would hold. */
    private static Object createChain(WebAssemblyRealm realm, WasmObject first) {
        List<WasmObject> chain = new ArrayList<>(List.of(first));
        Object prototype = prototypeField(first);
        while (prototype instanceof WasmObject next) {
            prototype = next.wrapper();
            if (prototype == null) {
                chain.add(next);
                prototype = prototypeField(next);
            }
        }
        for (WasmObject link : chain.reversed()) {
            prototype = create(realm, link, prototype);
        }
        return Objects.requireNonNull(prototype);
    }

    private static @Nullable Object prototypeField(WasmObject object) {
        return object instanceof WasmStruct struct && struct.descriptor() instanceof WasmStruct descriptor
                ? descriptor.prototypeField()
                : null;
    }

    private static Object create(WebAssemblyRealm realm, WasmObject object, @Nullable Object prototype) {
        JSRealm js = realm.js();
        Parts parts = realm.gcObjectParts();
        Object created = prototype instanceof JSObject parent
                ? parts.inheriting(js.getContext(), parent, object)
                : JSProxy.create(js.getContext(), js, new GcObject(parts.shape, Null.instance, object), parts.handler);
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

        /** Where a prototype keeps the shape of the structs that inherit from it. */
        private static final HiddenKey CHILD_SHAPE = new HiddenKey("structShape");

        private final Shape shape;
        private final JSObject handler;
        private @Nullable Shape shapeWithAnyPrototype;

        Parts(JSContext context) {
            shape = notExtensible(JSShape.createRootWithNullProto(context, OPAQUE));
            handler = JSOrdinary.createWithNullPrototype(context);
        }

        private GcObject inheriting(JSContext context, JSObject prototype, WasmObject struct) {
            if (!context.isMultiContext()) {
                return new GcObject(childShape(context, prototype), prototype, struct);
            }
            // Contexts that share an engine share its caches, in which no shape may hold a prototype.
            if (shapeWithAnyPrototype == null) {
                shapeWithAnyPrototype = notExtensible(JSShape.makeEmptyRootWithInstanceProto(context, OPAQUE));
            }
            GcObject created = new GcObject(shapeWithAnyPrototype, prototype, struct);
            JSObjectUtil.putHiddenProperty(created, JSObject.HIDDEN_PROTO, prototype);
            return created;
        }

        private static Shape childShape(JSContext context, JSObject prototype) {
            if (JSObjectUtil.getHiddenProperty(prototype, CHILD_SHAPE) instanceof Shape known) {
                return known;
            }
            Shape created = notExtensible(JSObjectUtil.getProtoChildShape(prototype, OPAQUE, context));
            JSObjectUtil.putHiddenProperty(prototype, CHILD_SHAPE, created);
            return created;
        }

        private static Shape notExtensible(Shape root) {
            return Shape.newBuilder(root)
                    .shapeFlags(root.getFlags() | JSShape.NOT_EXTENSIBLE_FLAG)
                    .build();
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

        /** Otherwise {@code Object.freeze} would not ask the object. */
        @Override
        public boolean usesOrdinaryGetOwnProperty() {
            return false;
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
            return inherits(object) ? super.set(object, key, value, receiver, strict, at) : refuse(true);
        }

        @Override
        public boolean set(JSDynamicObject object, long index, Object value, Object receiver, boolean strict, Node at) {
            return inherits(object) ? super.set(object, index, value, receiver, strict, at) : refuse(true);
        }

        /** If so, an assignment looks for a setter, and otherwise fails as GraalJS's caches would have it fail. */
        private static boolean inherits(JSDynamicObject object) {
            return JSObject.getPrototype(object) instanceof JSObject;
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
