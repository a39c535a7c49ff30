package dev.porcini.wasm.internal.language;

import dev.porcini.wasm.internal.binary.QuotedName;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.runtime.Global;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.trap.LinkFailure;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.types.FuncExternType;
import dev.porcini.wasm.internal.syntax.types.GlobalType;
import dev.porcini.wasm.internal.text.Escapes;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.jspecify.annotations.Nullable;

/** Instantiates a module with imports from polyglot values, arranged as JavaScript's import object is. */
record PolyglotLinker(CompiledModule compiled) {
    /** Returns an object whose member {@code exports} has the exports. */
    ProxyObject instantiate(@Nullable Value importObject) {
        List<External> imports = new ArrayList<>();
        for (ValidModule.Import wanted : compiled.module().imports()) {
            imports.add(resolve(wanted, imports.size(), member(member(importObject, wanted.module()), wanted.name())));
        }
        Instance instance = compiled.instantiate(imports);
        Map<String, Object> exports = new LinkedHashMap<>();
        for (ValidModule.Export export : compiled.module().exports()) {
            exports.put(export.name(), Exported.of(instance.export(export)));
        }
        return ProxyObject.fromMap(Map.of("exports", ProxyObject.fromMap(Collections.unmodifiableMap(exports))));
    }

    private static @Nullable Value member(@Nullable Value object, String name) {
        return object != null && object.hasMember(name) ? object.getMember(name) : null;
    }

    private static External resolve(ValidModule.Import wanted, int index, @Nullable Value value) {
        if (value != null && value.isProxyObject() && value.asProxyObject() instanceof Exported exported) {
            return exported.external();
        }
        if (value != null
                && value.canExecute()
                && wanted.type() instanceof FuncExternType(DefinedType type, boolean _)) {
            return Engine.hostFunction(type, index, arguments -> {
                Value result =
                        value.execute(PolyglotValues.allToHost(type.asFunc().params(), arguments));
                return PolyglotValues.resultsToWasm(type.asFunc().results(), result);
            });
        }
        if (value != null && wanted.type() instanceof GlobalType type && !type.mutable()) {
            Global global = new Global(type);
            global.set(PolyglotValues.toWasm(type.value(), value));
            return global;
        }
        throw new LinkFailure((value == null ? "unknown import " : "incompatible import type for ")
                + new QuotedName(wanted.module()) + " " + new QuotedName(wanted.name()) + ": expected " + wanted.type()
                + ", got " + (value == null ? "nothing" : Escapes.briefName(value.toString())));
    }
}
