package dev.porcini.js.internal.graal.wasm.memory;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.js.nodes.JSGuards;
import com.oracle.truffle.js.nodes.function.JSFunctionCallNode;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.JavaScriptRootNode;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.Symbol;
import com.oracle.truffle.js.runtime.builtins.JSArrayBuffer;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import dev.porcini.js.internal.graal.idl.Conversions;
import dev.porcini.js.internal.graal.idl.Functions;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Replaces one of GraalJS's built-in methods with a function that takes over some calls and passes on the rest. */
abstract class MethodOverride extends Functions.Body {
    private @Nullable JSFunctionObject original;

    /** The result of a call that this takes over, or null, before any side effect, for one that it leaves. */
    abstract @Nullable Object tryCall(Object self, Object first, Object second, Object third);

    final void replace(JSDynamicObject prototype, String name) {
        Object key = Strings.fromJavaString(name);
        // An older ECMAScript version may have no such method.
        if (JSDynamicObject.getOrNull(prototype, key) instanceof JSFunctionObject method) {
            original = method;
            Object function = Functions.create(
                    method.getRealm(), name, method.getFunctionData().getLength(), this);
            JSObjectUtil.defineDataProperty(prototype, key, function, JSAttributes.getDefaultNotEnumerable());
        }
    }

    final JSRealm js() {
        return Objects.requireNonNull(original).getRealm();
    }

    /** ECMAScript's SpeciesConstructor. */
    static Object speciesOf(JSObject object, Object fallback) {
        Object constructor = JSObject.get(object, JSObject.CONSTRUCTOR);
        if (JSGuards.isUndefined(constructor)) {
            return fallback;
        }
        Object species = JSRuntime.get(Conversions.toObject(constructor, "the constructor"), Symbol.SYMBOL_SPECIES);
        return Conversions.isNullish(species) ? fallback : species;
    }

    /** Where an argument of {@code slice} points, which counts from the end if it is negative. */
    static int position(Object relative, int length, int ifUndefined) {
        if (JSGuards.isUndefined(relative)) {
            return ifUndefined;
        }
        long index = JSRuntime.toInteger(relative);
        return Math.clamp(index < 0 ? length + index : index, 0, length);
    }

    /** Copies between attached buffers on or off the heap, as if by way of a third. */
    static void copy(JSArrayBufferObject source, int from, JSArrayBufferObject target, int to, int count) {
        contents(target).put(to, contents(source), from, count);
    }

    private static ByteBuffer contents(JSArrayBufferObject buffer) {
        return buffer instanceof JSArrayBufferObject.Heap heap
                ? ByteBuffer.wrap(heap.getByteArray())
                : JSArrayBuffer.getDirectByteBuffer(buffer);
    }

    @Override
    protected final JavaScriptRootNode createRoot(JSFunctionData.Target target) {
        return new Root(Objects.requireNonNull(original));
    }

    private final class Root extends JavaScriptRootNode {
        private final JSFunctionObject method;

        @Child
        private JSFunctionCallNode call = JSFunctionCallNode.createCall();

        Root(JSFunctionObject method) {
            super(method.getRealm().getContext().getLanguage());
            this.method = method;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            Object self = JSArguments.getThisObject(frame.getArguments());
            Object[] arguments = JSArguments.extractUserArguments(frame.getArguments());
            Object result = tryCall(
                    self,
                    Conversions.argument(arguments, 0),
                    Conversions.argument(arguments, 1),
                    Conversions.argument(arguments, 2));
            return result != null ? result : call.executeCall(JSArguments.create(self, method, arguments));
        }
    }
}
