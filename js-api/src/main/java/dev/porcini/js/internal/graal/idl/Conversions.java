package dev.porcini.js.internal.graal.idl;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.nodes.JSGuards;
import com.oracle.truffle.js.nodes.access.IsObjectNode;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSException;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSArray;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.objects.IteratorRecord;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.Undefined;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Web IDL's conversions between JavaScript and Java values. A label names the value in an error message. */
public final class Conversions {
    private static final double MAX_UNSIGNED_LONG = 0xFFFF_FFFFL;

    private Conversions() {}

    public static Object argument(Object[] arguments, int index) {
        return index < arguments.length ? arguments[index] : Undefined.instance;
    }

    public static void checkCount(Object[] arguments, int required, String label) {
        if (arguments.length < required) {
            throw Errors.createTypeError(label + ": at least " + required
                    + (required == 1 ? " argument is" : " arguments are") + " required, but " + arguments.length
                    + " given");
        }
    }

    public static boolean isNullish(Object value) {
        return JSRuntime.isNullish(value);
    }

    /** Whether a value is an object, JavaScript's own or the embedder's. */
    public static boolean isObject(Object value) {
        return value instanceof JSObject || IsObjectNode.getUncached().executeBoolean(value);
    }

    public static boolean toBoolean(Object value) {
        return JSRuntime.toBoolean(value);
    }

    public static String toDomString(Object value) {
        return JSRuntime.toJavaString(value);
    }

    public static String toUsvString(Object value) {
        String text = toDomString(value);
        StringBuilder scalars = new StringBuilder(text.length());
        int index = 0;
        while (index < text.length()) {
            int codePoint = text.codePointAt(index);
            scalars.appendCodePoint(Character.getType(codePoint) == Character.SURROGATE ? 0xFFFD : codePoint);
            index += Character.charCount(codePoint);
        }
        return scalars.toString();
    }

    /** {@code [EnforceRange] unsigned long}. */
    public static long toUnsignedLong(Object value, String label) {
        double number = JSRuntime.toDouble(value);
        if (!(number > -1 && number < MAX_UNSIGNED_LONG + 1)) {
            throw mustBe(label, "a number from 0 to 4294967295");
        }
        return (long) number;
    }

    public static Object toObject(Object value, String label) {
        if (!isObject(value)) {
            throw mustBe(label, "an object");
        }
        return value;
    }

    public static Object toCallback(Object value, String label) {
        if (!JSRuntime.isCallable(value)) {
            throw mustBe(label, "a function");
        }
        return value;
    }

    public static <T> T toInterface(@Nullable Object value, Class<T> brand, String name, String label) {
        if (!brand.isInstance(value)) {
            throw notAn(name, label);
        }
        return brand.cast(value);
    }

    public static <T> List<T> toSequence(Object value, String label, Function<Object, T> convert) {
        if (!isObject(value)) {
            throw mustBe(label, "an iterable object");
        }
        return iterate(value, convert);
    }

    /** Runs any iterable, a string too, to its end, converting each item before it asks for the next. */
    public static <T> List<T> iterate(Object iterable, Function<Object, T> convert) {
        IteratorRecord iterator = JSRuntime.getIterator(iterable);
        List<T> items = new ArrayList<>();
        for (Object step = JSRuntime.iteratorStep(iterator);
                !Boolean.FALSE.equals(step);
                step = JSRuntime.iteratorStep(iterator)) {
            items.add(convert.apply(JSRuntime.iteratorValue(step)));
        }
        return items;
    }

    public static void checkDictionary(Object value, String label) {
        if (!isNullish(value) && !isObject(value)) {
            throw mustBe(label, "an object");
        }
    }

    /** Reads a property, of which null and undefined have none. */
    public static Object member(Object dictionary, String name) {
        return isNullish(dictionary) ? Undefined.instance : JSRuntime.get(dictionary, Strings.fromJavaString(name));
    }

    public static Object requiredMember(Object dictionary, String name, String label) {
        Object value = member(dictionary, name);
        if (JSGuards.isUndefined(value)) {
            throw Errors.createTypeError(label + " must have the property '" + name + "'");
        }
        return value;
    }

    public static JSException notOneOf(String given, String choices, String label) {
        return mustBe(label, "one of " + choices + ", not " + JSRuntime.quote(given));
    }

    public static JSException mustBe(String label, String expected) {
        return Errors.createTypeError(label + " must be " + expected);
    }

    /** ECMAScript's GetPrototypeFromConstructor. */
    public static JSDynamicObject prototypeFromConstructor(Object newTarget, JSDynamicObject fallback) {
        return JSRuntime.get(newTarget, JSObject.PROTOTYPE) instanceof JSObject prototype ? prototype : fallback;
    }

    public static Object fromString(String text) {
        return Strings.fromJavaString(text);
    }

    public static <T> Object fromSequence(JSRealm js, List<T> items, Function<T, Object> convert) {
        Object[] elements = new Object[items.size()];
        for (int i = 0; i < elements.length; i++) {
            elements[i] = convert.apply(items.get(i));
        }
        return JSArray.createConstant(js.getContext(), js, elements);
    }

    public static JSObject newDictionary(JSRealm js) {
        return JSOrdinary.create(js.getContext(), js);
    }

    public static void putMember(JSObject dictionary, String name, Object value) {
        JSRuntime.createDataProperty(dictionary, Strings.fromJavaString(name), value);
    }

    @TruffleBoundary
    private static JSException notAn(String interfaceName, String label) {
        return mustBe(label, "a " + interfaceName);
    }
}
