package dev.porcini.js.internal.graal.host;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.interop.ExceptionType;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.GraalJSException;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.JavaScriptRootNode;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.Symbol;
import com.oracle.truffle.js.runtime.ToDisplayStringFormat;
import com.oracle.truffle.js.runtime.array.TypedArrayFactory;
import com.oracle.truffle.js.runtime.builtins.JSArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayBuffer;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.Null;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.porcini.js.internal.graal.idl.Functions;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * JavaScript values of the current realm, for code that keeps clear of GraalJS's classes. The context must be entered.
 */
public final class JsValues {
    public static final Object NULL = Null.instance;

    private JsValues() {}

    /**
     * Converts null to {@code undefined}, a {@code String} to a string, a {@code List} to an array and a
     * {@code byte[]} to a {@code Uint8Array} that takes it over. Anything else is a JavaScript value already.
     */
    public static Object from(@Nullable Object value) {
        // A switch on types would have the JVM generate a class as every program starts.
        if (value instanceof String text) {
            return Strings.fromJavaString(text);
        } else if (value instanceof byte[] bytes) {
            return uint8Array(JSRealm.get(null), bytes);
        } else if (value instanceof List<?> list) {
            return JSArray.createConstant(JSRealm.get(null).getContext(), JSRealm.get(null), all(list.toArray()));
        }
        return value == null ? Undefined.instance : value;
    }

    public static boolean isString(Object value) {
        return value instanceof TruffleString;
    }

    public static boolean isObject(Object value) {
        return value instanceof JSObject;
    }

    public static boolean isNullish(Object value) {
        return JSRuntime.isNullOrUndefined(value);
    }

    public static boolean isCallable(Object value) {
        return JSRuntime.isCallable(value);
    }

    /** An ordinary object with these properties. */
    public static Object object(Map<String, ?> properties) {
        JSRealm realm = JSRealm.get(null);
        JSObject object = JSOrdinary.create(realm.getContext(), realm);
        properties.forEach(
                (key, value) -> JSRuntime.createDataProperty(object, Strings.fromJavaString(key), from(value)));
        return object;
    }

    public static boolean isBufferSource(Object value) {
        return BufferRange.of(value) != null;
    }

    /** As {@code Object.is}. */
    public static boolean isSame(Object first, Object second) {
        return JSRuntime.isSameValue(first, second);
    }

    public static String string(Object value) {
        return Strings.toJavaString(JSRuntime.toString(value));
    }

    /** What {@code String(value)} gives, which unlike {@link #string} takes a symbol. */
    public static String stringOf(Object value) {
        return value instanceof Symbol symbol ? symbol.toString() : string(value);
    }

    /** A value as a console would show it, without running any script. */
    public static String display(Object value) {
        return Strings.toJavaString(JSRuntime.toDisplayString(
                value, false, ToDisplayStringFormat.getDefaultFormat().withQuoteString(true)));
    }

    /** A property of an object, or {@code undefined} for any other value. */
    public static Object get(Object target, String key) {
        return target instanceof JSObject object
                ? JSObject.get(object, Strings.fromJavaString(key))
                : Undefined.instance;
    }

    /** An own property of an object, or null if it has none of that name. */
    public static @Nullable Object getOwn(Object target, String key) {
        return target instanceof JSObject object && JSObject.hasOwnProperty(object, Strings.fromJavaString(key))
                ? get(object, key)
                : null;
    }

    public static void set(Object target, String key, @Nullable Object value) {
        JSObject.set((JSDynamicObject) target, Strings.fromJavaString(key), from(value));
    }

    /** An object's own enumerable keys, in order. */
    public static List<String> keys(Object target) {
        List<String> keys = new ArrayList<>();
        if (target instanceof JSObject object) {
            for (TruffleString key : JSObject.enumerableOwnNames(object)) {
                keys.add(Strings.toJavaString(key));
            }
        }
        return keys;
    }

    /** The elements of an array, or null for any other value. */
    public static @Nullable List<Object> elements(Object value) {
        if (!JSArray.isJSArray(value)) {
            return null;
        }
        List<Object> elements = new ArrayList<>();
        for (long i = 0, length = JSRuntime.toLength(get(value, "length")); i < length; i++) {
            elements.add(JSObject.get((JSDynamicObject) value, i));
        }
        return elements;
    }

    public static Object call(Object function, @Nullable Object... arguments) {
        return JSRuntime.call(function, Undefined.instance, all(arguments));
    }

    public static Object invoke(Object target, String method, @Nullable Object... arguments) {
        return JSRuntime.call(get(target, method), target, all(arguments));
    }

    public static Object construct(Object constructor, @Nullable Object... arguments) {
        return JSRuntime.construct(constructor, all(arguments));
    }

    public static JSFunctionObject function(RealmHost host, String name, NativeFunction body) {
        return Functions.create(host.realm(), name, 0, new Functions.Body() {
            @Override
            protected JavaScriptRootNode createRoot(JSFunctionData.Target target) {
                return new NativeFunctionRoot(host, name, body);
            }
        });
    }

    public static RuntimeException error(String message) {
        return Errors.createError(message);
    }

    public static RuntimeException typeError(String message) {
        return Errors.createTypeError(message);
    }

    public static RuntimeException rangeError(String message) {
        return Errors.createRangeError(message);
    }

    public static RuntimeException syntaxError(String message) {
        return Errors.createSyntaxError(message);
    }

    /** Gives one of the errors above a {@code code}, as Node's have. */
    public static RuntimeException withCode(RuntimeException error, String code) {
        set(caught((AbstractTruffleException) error), "code", code);
        return error;
    }

    /** The exception that throws a JavaScript value. */
    public static AbstractTruffleException thrown(Object value) {
        return JSRuntime.getException(value);
    }

    /** False for an exit or an interrupt, which a script cannot catch either. */
    public static boolean isCatchable(AbstractTruffleException exception) {
        try {
            ExceptionType type = InteropLibrary.getUncached().getExceptionType(exception);
            return type != ExceptionType.EXIT && type != ExceptionType.INTERRUPT;
        } catch (UnsupportedMessageException _) {
            return false;
        }
    }

    /** The value that a {@code catch} clause would get. */
    public static Object caught(AbstractTruffleException exception) {
        return exception instanceof GraalJSException error ? error.getErrorObject() : exception;
    }

    private static Object[] all(@Nullable Object[] values) {
        Object[] converted = new Object[values.length];
        for (int i = 0; i < values.length; i++) {
            converted[i] = from(values[i]);
        }
        return converted;
    }

    private static Object uint8Array(JSRealm realm, byte[] bytes) {
        var context = realm.getContext();
        boolean direct = context.isOptionDirectByteBuffer();
        var buffer = direct
                ? JSArrayBuffer.createDirectArrayBuffer(
                        context, realm, ByteBuffer.allocateDirect(bytes.length).put(0, bytes))
                : JSArrayBuffer.createArrayBuffer(context, realm, bytes);
        return JSRuntime.construct(
                realm.getArrayBufferViewConstructor(TypedArrayFactory.Uint8Array), new Object[] {buffer});
    }

    private static final class NativeFunctionRoot extends JavaScriptRootNode {
        private final RealmHost host;
        private final String name;
        private final NativeFunction body;

        NativeFunctionRoot(RealmHost host, String name, NativeFunction body) {
            super(host.realm().getContext().getLanguage(), null, null);
            this.host = host;
            this.name = name;
            this.body = body;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return run(frame.getArguments());
        }

        @TruffleBoundary(transferToInterpreterOnException = false)
        private Object run(Object[] arguments) {
            var call = new NativeCall(host, name, arguments);
            return host.isCurrent() ? from(body.call(call)) : host.inRealm(() -> from(body.call(call)));
        }

        @Override
        public String getName() {
            return name;
        }
    }
}
