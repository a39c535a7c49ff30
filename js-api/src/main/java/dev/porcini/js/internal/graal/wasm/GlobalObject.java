package dev.porcini.js.internal.graal.wasm;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import dev.porcini.js.internal.graal.idl.PlatformObject;
import dev.porcini.wasm.internal.runtime.Global;
import dev.porcini.wasm.internal.syntax.GlobalType;
import dev.porcini.wasm.internal.syntax.NumType;
import dev.porcini.wasm.internal.syntax.ValType;
import org.jspecify.annotations.Nullable;

/** {@code WebAssembly.Global}. */
final class GlobalObject extends PlatformObject {
    private final WebAssemblyRealm realm;
    private final Global global;

    private GlobalObject(WebAssemblyRealm realm, JSDynamicObject prototype, Global global) {
        super(realm.js(), prototype);
        this.realm = realm;
        this.global = global;
        global.setWrapper(this);
    }

    static GlobalObject of(WebAssemblyRealm realm, Global global) {
        return global.wrapper() instanceof GlobalObject known
                ? known
                : new GlobalObject(realm, realm.prototype(WebAssemblyInterfaces.GLOBAL), global);
    }

    static GlobalObject construct(
            WebAssemblyRealm realm, JSDynamicObject prototype, GlobalDescriptor descriptor, @Nullable Object value) {
        ValType type = ValueTypes.of(descriptor.value());
        JsValues.checkNotOpaque(type);
        Global global = new Global(new GlobalType(type, descriptor.mutable()));
        global.set(JsValues.toWasmOrDefault(value, type));
        return new GlobalObject(realm, prototype, global);
    }

    Global global() {
        return global;
    }

    Object value() {
        return global.externType().value() == NumType.I32 ? global.i32 : valueOf();
    }

    void setValue(Object value) {
        GlobalType type = global.externType();
        JsValues.checkNotOpaque(type.value());
        if (!type.mutable()) {
            throw Errors.createTypeError("cannot set the value of an immutable WebAssembly.Global");
        }
        global.set(JsValues.toWasm(value, type.value()));
        realm.liveBindings().refresh();
    }

    @TruffleBoundary
    Object valueOf() {
        ValType type = global.externType().value();
        JsValues.checkNotOpaque(type);
        return JsValues.toJavaScript(realm, global.get(), type);
    }

    ReflectedGlobalType type() {
        GlobalType type = global.externType();
        return new ReflectedGlobalType(type.mutable(), type.value().toString());
    }
}
