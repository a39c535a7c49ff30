package dev.porcini.js.internal.graal.wasm.boundary;

import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSErrorType;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.builtins.JSError;
import com.oracle.truffle.js.runtime.builtins.JSErrorObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.porcini.js.internal.graal.idl.Conversions;
import dev.porcini.js.internal.graal.idl.PlatformObject;
import dev.porcini.js.internal.graal.wasm.types.ExceptionOptions;
import dev.porcini.js.internal.graal.wasm.types.WebAssemblyInterfaces;
import dev.porcini.wasm.internal.runtime.WasmException;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.List;

/** {@code WebAssembly.Exception}. */
public final class ExceptionObject extends PlatformObject {
    private final WebAssemblyRealm realm;
    private final WasmException exception;
    private Object stack = Undefined.instance;

    private ExceptionObject(WebAssemblyRealm realm, JSDynamicObject prototype, WasmException exception) {
        super(realm.js(), prototype);
        this.realm = realm;
        this.exception = exception;
        exception.setWrapper(this);
    }

    static ExceptionObject of(WebAssemblyRealm realm, WasmException exception) {
        return exception.wrapper() instanceof ExceptionObject known
                ? known
                : new ExceptionObject(realm, realm.prototype(WebAssemblyInterfaces.EXCEPTION), exception);
    }

    public static ExceptionObject construct(
            WebAssemblyRealm realm,
            JSDynamicObject prototype,
            TagObject tag,
            List<Object> payload,
            ExceptionOptions options) {
        if (tag.tag() == realm.jsTag()) {
            throw Conversions.mustBe("WebAssembly.Exception(): argument 1", "another tag than WebAssembly.JSTag");
        }
        List<ValType> types = tag.parameters();
        if (payload.size() != types.size()) {
            throw Errors.createTypeError("WebAssembly.Exception(): the tag has " + types.size()
                    + " parameters, but the payload has " + payload.size() + " values");
        }
        ExceptionObject object = new ExceptionObject(
                realm, prototype, new WasmException(tag.tag(), ValueConversions.toWasm(payload, types)));
        if (options.traceStack()) {
            JSErrorObject error = JSError.create(JSErrorType.Error, realm.js(), Undefined.instance);
            object.stack = JSRuntime.toString(JSObject.get(error, JSError.STACK_NAME));
        }
        return object;
    }

    WasmException exception() {
        return exception;
    }

    public Object stack() {
        return stack;
    }

    public Object getArg(TagObject tag, long index) {
        String label = "WebAssembly.Exception.prototype.getArg()";
        if (!is(tag)) {
            throw Conversions.mustBe(label + ": argument 1", "the exception's own tag");
        }
        List<ValType> types = tag.parameters();
        if (index >= types.size()) {
            throw Errors.createRangeError(
                    label + ": index " + index + " is out of bounds for a payload of " + types.size() + " values");
        }
        ValType type = types.get((int) index);
        ValueConversions.checkNotOpaque(type);
        return ValueConversions.toJavaScript(realm, exception.payload()[(int) index], type);
    }

    public boolean is(TagObject tag) {
        return exception.tag() == tag.tag();
    }
}
