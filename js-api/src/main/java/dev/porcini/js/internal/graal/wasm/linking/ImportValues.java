package dev.porcini.js.internal.graal.wasm.linking;

import com.oracle.truffle.js.runtime.BigInt;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSErrorType;
import com.oracle.truffle.js.runtime.JSException;
import com.oracle.truffle.js.runtime.JSRuntime;
import dev.porcini.js.internal.graal.idl.Conversions;
import dev.porcini.js.internal.graal.idl.Functions;
import dev.porcini.js.internal.graal.wasm.boundary.FunctionObject;
import dev.porcini.js.internal.graal.wasm.boundary.JsImport;
import dev.porcini.js.internal.graal.wasm.boundary.TagObject;
import dev.porcini.js.internal.graal.wasm.boundary.ValueConversions;
import dev.porcini.js.internal.graal.wasm.boundary.WebAssemblyRealm;
import dev.porcini.js.internal.graal.wasm.builtins.CompileTimeImports;
import dev.porcini.js.internal.graal.wasm.builtins.ImportNames;
import dev.porcini.js.internal.graal.wasm.memory.MemoryObject;
import dev.porcini.js.internal.graal.wasm.promising.SuspendingImport;
import dev.porcini.js.internal.graal.wasm.promising.SuspendingObject;
import dev.porcini.js.internal.graal.wasm.types.ValueTypes;
import dev.porcini.wasm.internal.binary.QuotedName;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.runtime.Global;
import dev.porcini.wasm.internal.runtime.HostFunction;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.Values;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.FuncExternType;
import dev.porcini.wasm.internal.syntax.types.GlobalType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.validation.ValidModule.Import;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The values of a module's imports, as the specification's "read the imports" finds them. */
public final class ImportValues {
    private final WebAssemblyRealm realm;
    private final ModuleObject module;
    private final List<External> values = new ArrayList<>();

    /** A shared memory has an object in every realm that holds it, so the memory itself cannot point to one. */
    private final List<MemoryObject> memories = new ArrayList<>();

    private int functionCount;

    /** @param lookUp gives the JavaScript value of each import that the compile options do not provide */
    public ImportValues(WebAssemblyRealm realm, ModuleObject module, Function<Import, Object> lookUp) {
        this.realm = realm;
        this.module = module;
        CompileTimeImports compileTimeImports = module.contents().compileTimeImports();
        for (Import wanted : module.module().imports()) {
            External provided = compileTimeImports.resolve(realm, wanted, functionCount);
            values.add(provided != null ? provided : toExternal(wanted, lookUp.apply(wanted)));
            if (wanted.type() instanceof FuncExternType) {
                functionCount++;
            }
        }
    }

    public static ImportValues read(WebAssemblyRealm realm, ModuleObject module, @Nullable Object importObject) {
        List<Import> imports = module.module().imports();
        // The specification asks for the object even if the compile options provide every import.
        if (importObject == null && !imports.isEmpty()) {
            throw Errors.createTypeError("the module imports " + ImportNames.describe(imports.getFirst())
                    + ", so it needs an import object");
        }
        return new ImportValues(realm, module, wanted -> lookUp(Objects.requireNonNull(importObject), wanted));
    }

    public ModuleObject module() {
        return module;
    }

    List<External> values() {
        return values;
    }

    /** The one object for a memory of the instance that these imports are for. */
    MemoryObject objectFor(Memory memory) {
        for (MemoryObject known : memories) {
            if (known.memory() == memory) {
                return known;
            }
        }
        memories.add(MemoryObject.of(realm, memory));
        return memories.getLast();
    }

    private static Object lookUp(Object importObject, Import wanted) {
        Object namespace = Conversions.member(importObject, wanted.module());
        if (!Conversions.isObject(namespace)) {
            throw Errors.createTypeError("import " + ImportNames.describe(wanted) + ": the import object's "
                    + new QuotedName(wanted.module()) + " must be an object, not "
                    + ValueConversions.describe(namespace));
        }
        return Conversions.member(namespace, wanted.name());
    }

    private External toExternal(Import wanted, Object value) {
        return switch (wanted.type().kind()) {
            case FUNCTION -> toFunction(wanted, value);
            case GLOBAL -> value instanceof GlobalObject global ? global.global() : newGlobal(wanted, value);
            case TABLE ->
                expect(TableObject.class, "a WebAssembly.Table", wanted, value).table();
            case TAG ->
                expect(TagObject.class, "a WebAssembly.Tag", wanted, value).tag();
            case MEMORY -> {
                memories.add(expect(MemoryObject.class, "a WebAssembly.Memory", wanted, value));
                yield memories.getLast().memory();
            }
        };
    }

    private WasmFunction toFunction(Import wanted, Object value) {
        if (Functions.payloadOf(value) instanceof FunctionObject exported) {
            return exported.function();
        }
        DefinedType type = ((FuncExternType) wanted.type()).type();
        HostFunction host;
        if (value instanceof SuspendingObject suspending) {
            host = new SuspendingImport(realm, suspending.callable(), type.asFunc());
        } else if (JSRuntime.isCallable(value)) {
            host = new JsImport(realm, value, type.asFunc());
        } else {
            throw mismatch(wanted, "a function", value);
        }
        return Engine.hostFunction(type, functionCount, host);
    }

    private Global newGlobal(Import wanted, Object value) {
        GlobalType type = (GlobalType) wanted.type();
        if (type.mutable() || ValueTypes.isOpaque(type.value())) {
            throw mismatch(wanted, "a WebAssembly.Global", value);
        }
        Global global = new Global(type);
        if (type.value() instanceof RefType reference) {
            Object converted = ValueConversions.toReference(value, reference);
            if (!Values.hasType(converted, reference)) {
                throw mismatch(wanted, "a WebAssembly.Global or a value of its type", value);
            }
            global.set(converted);
        } else if (type.value() == NumType.I64 ? value instanceof BigInt : ValueConversions.isNumber(value)) {
            global.set(ValueConversions.toWasm(value, type.value()));
        } else {
            throw mismatch(
                    wanted, "a WebAssembly.Global or a " + (type.value() == NumType.I64 ? "BigInt" : "Number"), value);
        }
        return global;
    }

    private static <T> T expect(Class<T> brand, String expected, Import wanted, Object value) {
        if (!brand.isInstance(value)) {
            throw mismatch(wanted, expected, value);
        }
        return brand.cast(value);
    }

    private static JSException mismatch(Import wanted, String expected, Object value) {
        return JSException.create(
                JSErrorType.LinkError,
                "incompatible import type for " + ImportNames.describe(wanted) + ": expected " + expected + " for "
                        + wanted.type() + ", got " + ValueConversions.describe(value));
    }
}
