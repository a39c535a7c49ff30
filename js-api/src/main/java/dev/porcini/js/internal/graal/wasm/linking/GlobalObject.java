package dev.porcini.js.internal.graal.wasm.linking;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import dev.porcini.js.internal.graal.idl.PlatformObject;
import dev.porcini.js.internal.graal.wasm.boundary.ValueConversions;
import dev.porcini.js.internal.graal.wasm.boundary.WebAssemblyRealm;
import dev.porcini.js.internal.graal.wasm.types.GlobalDescriptor;
import dev.porcini.js.internal.graal.wasm.types.ReflectedGlobalType;
import dev.porcini.js.internal.graal.wasm.types.TypeReflection;
import dev.porcini.js.internal.graal.wasm.types.ValueTypes;
import dev.porcini.js.internal.graal.wasm.types.WebAssemblyInterfaces;
import dev.porcini.wasm.internal.runtime.Global;
import dev.porcini.wasm.internal.syntax.types.GlobalType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import org.jspecify.annotations.Nullable;

/** {@code WebAssembly.Global}. */
public final class GlobalObject extends PlatformObject {
    private final WebAssemblyRealm realm;
    private final Global global;

    private GlobalObject(WebAssemblyRealm realm, JSDynamicObject prototype, Global global) {
        super(realm.js(), prototype);
        this.realm = realm;
        this.global = global;
        global.setWrapper(this);
    }

    public static GlobalObject of(WebAssemblyRealm realm, Global global) {
        return global.wrapper() instanceof GlobalObject known
                ? known
                : new GlobalObject(realm, realm.prototype(WebAssemblyInterfaces.GLOBAL), global);
    }

    public static GlobalObject construct(
            WebAssemblyRealm realm, JSDynamicObject prototype, GlobalDescriptor descriptor, @Nullable Object value) {
        ValType type =
                ValueTypes.of(descriptor.value(), realm.engine().options().features());
        ValueConversions.checkNotOpaque(type);
        Global global = new Global(new GlobalType(type, descriptor.mutable()));
        global.set(ValueConversions.toWasmOrDefault(value, type));
        return new GlobalObject(realm, prototype, global);
    }

    public Global global() {
        return global;
    }

    public Object value() {
        return global.externType().value() == NumType.I32 ? global.i32 : valueOf();
    }

    public void setValue(Object value) {
        GlobalType type = global.externType();
        ValueConversions.checkNotOpaque(type.value());
        if (!type.mutable()) {
            throw Errors.createTypeError("cannot set the value of an immutable WebAssembly.Global");
        }
        global.set(ValueConversions.toWasm(value, type.value()));
        realm.liveBindings().refresh();
    }

    @TruffleBoundary
    public Object valueOf() {
        ValType type = global.externType().value();
        ValueConversions.checkNotOpaque(type);
        return ValueConversions.toJavaScript(realm, global.get(), type);
    }

    public ReflectedGlobalType type() {
        return TypeReflection.ofGlobal(global.externType());
    }
}
