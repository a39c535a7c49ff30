package dev.porcini.js.internal.graal.wasm.builtins;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JavaScriptRootNode;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.porcini.js.internal.graal.idl.BuiltinRoot;
import dev.porcini.js.internal.graal.idl.Functions;
import dev.porcini.js.internal.graal.wasm.boundary.ExceptionConversions;
import dev.porcini.js.internal.graal.wasm.boundary.GcObject;
import dev.porcini.js.internal.graal.wasm.boundary.JsImport;
import dev.porcini.js.internal.graal.wasm.boundary.WebAssemblyRealm;
import dev.porcini.wasm.internal.runtime.HostFunction;
import dev.porcini.wasm.internal.runtime.WasmArray;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import dev.porcini.wasm.internal.syntax.types.ArrayType;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.FieldType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.PackedType;
import dev.porcini.wasm.internal.syntax.types.RecursionGroup;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.StorageType;
import dev.porcini.wasm.internal.syntax.types.SubType;
import java.util.List;

/**
 * The one function of the builtin set {@code js-prototypes}. It can run setters and the traps of proxies, so Wasm calls
 * it as it does any JavaScript function.
 */
final class PrototypeBuiltin extends Functions.Body {
    static final String NAME = "configureAll";

    static final DefinedType TYPE = DefinedType.of(new FuncType(
            List.of(arrayOf(RefType.EXTERNREF), arrayOf(RefType.FUNCREF), arrayOf(PackedType.I8), RefType.EXTERNREF),
            List.of()));

    private final WebAssemblyRealm realm;

    private PrototypeBuiltin(WebAssemblyRealm realm) {
        this.realm = realm;
    }

    static HostFunction in(WebAssemblyRealm realm) {
        Object callable =
                Functions.create(realm.js(), NAME, TYPE.asFunc().params().size(), new PrototypeBuiltin(realm));
        return new JsImport(realm, callable, TYPE.asFunc());
    }

    private static RefType arrayOf(StorageType element) {
        SubType definition = new SubType(true, List.of(), new ArrayType(new FieldType(element, true)));
        return new RefType(
                true, RecursionGroup.define(List.of(definition), List.of()).getFirst());
    }

    @Override
    protected JavaScriptRootNode createRoot(JSFunctionData.Target target) {
        return new BuiltinRoot(realm.js()) {
            @Override
            protected Object run(Object[] frameArguments) {
                configureAll(JSArguments.extractUserArguments(frameArguments));
                return Undefined.instance;
            }

            @Override
            public String getName() {
                return NAME;
            }
        };
    }

    @TruffleBoundary
    private void configureAll(Object[] arguments) {
        try {
            new PrototypeConfiguration(
                            realm, array(arguments[0]), array(arguments[1]), array(arguments[2]), arguments[3])
                    .apply();
        } catch (Trap trap) {
            // Only now can the frames of this function and of its callers in Wasm be lined up.
            throw ExceptionConversions.toJavaScript(realm, trap);
        }
    }

    private static WasmArray array(Object argument) {
        if (GcObject.unwrap(argument) instanceof WasmArray array) {
            return array;
        }
        throw Trap.of(TrapKind.NULL_ARRAY);
    }
}
