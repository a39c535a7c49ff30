package dev.porcini.js.internal.graal.wasm.boundary;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.runtime.JavaScriptRootNode;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import dev.porcini.js.internal.graal.idl.Functions;
import dev.porcini.js.internal.graal.wasm.types.FunctionDescriptor;
import dev.porcini.js.internal.graal.wasm.types.ReflectedFunctionType;
import dev.porcini.js.internal.graal.wasm.types.TypeReflection;
import dev.porcini.js.internal.graal.wasm.types.ValueTypes;
import dev.porcini.js.internal.graal.wasm.types.WebAssemblyInterfaces;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.syntax.types.DefinedType;

/** What makes a JavaScript function an exported function, and so a {@code WebAssembly.Function}. */
public final class FunctionObject extends Functions.Body {
    private final WebAssemblyRealm realm;
    private final WasmFunction function;
    private final JSFunctionObject callable;

    private FunctionObject(WebAssemblyRealm realm, JSDynamicObject prototype, WasmFunction function) {
        this.realm = realm;
        this.function = function;
        int length = function.type().asFunc().params().size();
        JSFunctionData data = Functions.describe(realm.js(), Integer.toString(function.index()), length, false, this);
        callable = Functions.create(realm.js(), data, prototype, this);
        function.setWrapper(callable);
    }

    /** The one JavaScript function for a Wasm function. */
    public static Object callableOf(WebAssemblyRealm realm, WasmFunction function) {
        Object known = function.wrapper();
        return known != null ? known : create(realm, function);
    }

    public static FunctionObject construct(
            WebAssemblyRealm realm, JSDynamicObject prototype, FunctionDescriptor descriptor, Object callable) {
        DefinedType type = ValueTypes.signature(
                descriptor.parameters(), descriptor.results(), realm.engine().options());
        return new FunctionObject(
                realm, prototype, Engine.hostFunction(type, 0, new JsImport(realm, callable, type.asFunc())));
    }

    public WasmFunction function() {
        return function;
    }

    public JSFunctionObject callable() {
        return callable;
    }

    public ReflectedFunctionType type() {
        return TypeReflection.ofFunction(function.type().asFunc());
    }

    @Override
    protected JavaScriptRootNode createRoot(JSFunctionData.Target target) {
        return new ExportRoot(realm, function, 0);
    }

    @TruffleBoundary
    private static Object create(WebAssemblyRealm realm, WasmFunction function) {
        return new FunctionObject(realm, realm.prototype(WebAssemblyInterfaces.FUNCTION), function).callable;
    }
}
