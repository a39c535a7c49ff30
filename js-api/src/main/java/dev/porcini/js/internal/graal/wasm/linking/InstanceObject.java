package dev.porcini.js.internal.graal.wasm.linking;

import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import dev.porcini.js.internal.graal.idl.PlatformObject;
import dev.porcini.js.internal.graal.wasm.boundary.ExceptionConversions;
import dev.porcini.js.internal.graal.wasm.boundary.FunctionObject;
import dev.porcini.js.internal.graal.wasm.boundary.RealmMemories;
import dev.porcini.js.internal.graal.wasm.boundary.StackTraces;
import dev.porcini.js.internal.graal.wasm.boundary.TagObject;
import dev.porcini.js.internal.graal.wasm.boundary.WebAssemblyRealm;
import dev.porcini.js.internal.graal.wasm.types.WebAssemblyInterfaces;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.runtime.Global;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.Table;
import dev.porcini.wasm.internal.runtime.Tag;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.validation.ValidModule.Export;
import org.jspecify.annotations.Nullable;

/** {@code WebAssembly.Instance}. */
public final class InstanceObject extends PlatformObject {
    private final Instance instance;
    private final JSObject exports;

    private InstanceObject(WebAssemblyRealm realm, JSDynamicObject prototype, ImportValues imports) {
        super(realm.js(), prototype);
        instance = instantiate(realm, imports);
        exports = JSOrdinary.createWithNullPrototype(realm.js().getContext());
        for (Export export : instance.module().exports()) {
            Object value = toJavaScript(realm, instance.export(export), imports);
            JSObjectUtil.defineDataProperty(
                    exports,
                    Strings.fromJavaString(export.name()),
                    value,
                    JSAttributes.notConfigurableEnumerableNotWritable());
        }
        exports.setIntegrityLevel(true, true);
    }

    public static InstanceObject construct(
            WebAssemblyRealm realm, JSDynamicObject prototype, ModuleObject module, @Nullable Object importObject) {
        return new InstanceObject(realm, prototype, ImportValues.read(realm, module, importObject));
    }

    public static InstanceObject create(WebAssemblyRealm realm, ImportValues imports) {
        return new InstanceObject(realm, realm.prototype(WebAssemblyInterfaces.INSTANCE), imports);
    }

    public Instance instance() {
        return instance;
    }

    public JSObject exports() {
        return exports;
    }

    private static Instance instantiate(WebAssemblyRealm realm, ImportValues imports) {
        ExceptionConversions.heedStop(null);
        try {
            realm.prepareForFailures();
            StackTraces.setUrl(
                    realm.js(),
                    imports.module().module(),
                    imports.module().contents().url());
            RealmMemories memories = realm.memories();
            Instance made = imports.module()
                    .contents()
                    .compiled()
                    .instantiate(imports.values(), realm.meter(), memories.quota());
            for (Memory memory : made.memories) {
                memories.add(memory);
            }
            return made;
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            throw ExceptionConversions.toJavaScript(realm, e);
        } finally {
            realm.liveBindings().refresh();
        }
    }

    private static Object toJavaScript(WebAssemblyRealm realm, External external, ImportValues imports) {
        if (external instanceof WasmFunction function) {
            return FunctionObject.callableOf(realm, function);
        }
        if (external instanceof Global global) {
            return GlobalObject.of(realm, global);
        }
        if (external instanceof Table table) {
            return TableObject.of(realm, table);
        }
        return external instanceof Memory memory ? imports.objectFor(memory) : TagObject.of(realm, (Tag) external);
    }
}
