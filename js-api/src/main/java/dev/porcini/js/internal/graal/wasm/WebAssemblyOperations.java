package dev.porcini.js.internal.graal.wasm;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.builtins.JSModuleNamespaceObject;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.porcini.js.internal.graal.idl.BufferSource;
import dev.porcini.js.internal.graal.idl.Conversions;
import dev.porcini.js.internal.graal.idl.Promises.Deferred;
import dev.porcini.js.internal.graal.wasm.boundary.ExceptionConversions;
import dev.porcini.js.internal.graal.wasm.boundary.FunctionObject;
import dev.porcini.js.internal.graal.wasm.boundary.TagObject;
import dev.porcini.js.internal.graal.wasm.boundary.WebAssemblyRealm;
import dev.porcini.js.internal.graal.wasm.builtins.CompileTimeImports;
import dev.porcini.js.internal.graal.wasm.esm.WasmModuleRecord;
import dev.porcini.js.internal.graal.wasm.linking.Compilation;
import dev.porcini.js.internal.graal.wasm.linking.ImportValues;
import dev.porcini.js.internal.graal.wasm.linking.InstanceObject;
import dev.porcini.js.internal.graal.wasm.linking.ModuleObject;
import dev.porcini.js.internal.graal.wasm.linking.Streaming;
import dev.porcini.js.internal.graal.wasm.promising.PromisingCall;
import dev.porcini.js.internal.graal.wasm.types.WebAssemblyCompileOptions;
import dev.porcini.js.internal.graal.wasm.types.WebAssemblyValidateOptions;
import dev.porcini.wasm.internal.syntax.ModuleException;
import org.jspecify.annotations.Nullable;

/** The members of the namespace itself. */
final class WebAssemblyOperations {
    private WebAssemblyOperations() {}

    static boolean validate(WebAssemblyRealm realm, BufferSource bytes, WebAssemblyValidateOptions options) {
        CompileTimeImports imports =
                CompileTimeImports.of(realm, options.builtins(), options.importedStringConstants());
        try {
            if (options.onError() == null && imports.isEmpty()) {
                return realm.engine().isValid(bytes.copy());
            }
            imports.check(realm.engine().validate(bytes.copy()));
            return true;
        } catch (ModuleException e) {
            if (options.onError() != null) {
                Object error = ExceptionConversions.compileError(e).getErrorObject();
                JSRuntime.call(options.onError(), Undefined.instance, new Object[] {error});
            }
            return false;
        } catch (OutOfMemoryError e) {
            throw ExceptionConversions.toJavaScript(realm, e);
        }
    }

    static Object compile(WebAssemblyRealm realm, BufferSource bytes, WebAssemblyCompileOptions options) {
        Deferred result = realm.promises().defer();
        new Compilation(realm, bytes.copy(), options, null).runInBackground(result, result::resolve);
        return result.promise();
    }

    static Object instantiate(
            WebAssemblyRealm realm, BufferSource bytes, @Nullable Object imports, WebAssemblyCompileOptions options) {
        Deferred result = realm.promises().defer();
        new Compilation(realm, bytes.copy(), options, null)
                .runInBackground(result, module -> resolveWithInstance(realm, module, imports, result));
        return result.promise();
    }

    static Object instantiate(WebAssemblyRealm realm, ModuleObject module, @Nullable Object importObject) {
        ImportValues imports = ImportValues.read(realm, module, importObject);
        Deferred result = realm.promises().defer();
        realm.loop().postWasmTask(() -> result.attempt(() -> result.resolve(InstanceObject.create(realm, imports))));
        return result.promise();
    }

    static Object compileStreaming(WebAssemblyRealm realm, Object source, WebAssemblyCompileOptions options) {
        Deferred result = realm.promises().defer();
        new Streaming(realm, options, result, result::resolve).start(source);
        return result.promise();
    }

    static Object instantiateStreaming(
            WebAssemblyRealm realm, Object source, @Nullable Object imports, WebAssemblyCompileOptions options) {
        Deferred result = realm.promises().defer();
        new Streaming(realm, options, result, module -> resolveWithInstance(realm, module, imports, result))
                .start(source);
        return result.promise();
    }

    static Object promising(WebAssemblyRealm realm, FunctionObject function) {
        return PromisingCall.createFunction(realm, function.function());
    }

    static InstanceObject namespaceInstance(WebAssemblyRealm realm, Object namespace) {
        if (namespace instanceof JSModuleNamespaceObject object
                && object.getModule() instanceof WasmModuleRecord record) {
            return record.instance();
        }
        throw Conversions.mustBe(
                "WebAssembly.namespaceInstance(): argument 1", "the namespace of a WebAssembly module");
    }

    @TruffleBoundary
    static TagObject getJSTag(WebAssemblyRealm realm) {
        return TagObject.of(realm, realm.jsTag());
    }

    private static void resolveWithInstance(
            WebAssemblyRealm realm, ModuleObject module, @Nullable Object importObject, Deferred result) {
        ImportValues imports = ImportValues.read(realm, module, importObject);
        realm.loop()
                .postWasmTask(() -> result.attempt(() ->
                        result.resolve(new WebAssemblyInstantiatedSource(module, InstanceObject.create(realm, imports))
                                .toJavaScript(realm.js()))));
    }
}
