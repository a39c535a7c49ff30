package dev.porcini.js.internal.graal.wasm.builtins;

import com.oracle.truffle.js.runtime.Strings;
import dev.porcini.js.internal.graal.wasm.boundary.WebAssemblyRealm;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.runtime.Global;
import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.ExternType;
import dev.porcini.wasm.internal.syntax.types.FuncExternType;
import dev.porcini.wasm.internal.syntax.types.GlobalType;
import dev.porcini.wasm.internal.syntax.types.Matching;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.validation.ValidModule;
import dev.porcini.wasm.internal.validation.ValidModule.Import;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The imports that the compile options provide, and that the import object therefore does not.
 *
 * @param stringModule the module name under which each import is its own name as a string
 */
public record CompileTimeImports(
        boolean hasStringBuiltins,
        boolean hasPrototypeBuiltin,
        boolean repeatsSet,
        @Nullable String stringModule) {
    public static final String STRING_BUILTINS = "js-string";

    public static final String PROTOTYPE_BUILTINS = "js-prototypes";
    private static final String STRING_BUILTINS_MODULE = "wasm:" + STRING_BUILTINS;
    private static final String PROTOTYPE_BUILTINS_MODULE = "wasm:" + PROTOTYPE_BUILTINS;

    public static CompileTimeImports of(
            WebAssemblyRealm realm, @Nullable List<String> builtinSets, @Nullable String stringModule) {
        if (builtinSets == null) {
            return new CompileTimeImports(false, false, false, stringModule);
        }
        boolean repeatsSet = new HashSet<>(builtinSets).size() < builtinSets.size();
        boolean hasPrototypeBuiltin = builtinSets.contains(PROTOTYPE_BUILTINS)
                && realm.engine().options().features().has(Feature.CUSTOM_DESCRIPTORS);
        return new CompileTimeImports(
                builtinSets.contains(STRING_BUILTINS), hasPrototypeBuiltin, repeatsSet, stringModule);
    }

    public boolean isEmpty() {
        return !hasStringBuiltins && !hasPrototypeBuiltin && !repeatsSet && stringModule == null;
    }

    /** Throws a {@link ModuleException} if the module imports one of these with the wrong type. */
    public void check(ValidModule module) {
        if (isEmpty()) {
            return;
        }
        if (repeatsSet) {
            throw new ModuleException(ModuleException.Kind.INVALID, 0, "the compile options name a builtin set twice");
        }
        for (Import wanted : module.imports()) {
            ExternType provided = typeOf(wanted);
            if (provided != null && !Matching.importMatches(provided, wanted.type())) {
                throw new ModuleException(
                        ModuleException.Kind.INVALID,
                        wanted.offset(),
                        "incompatible import type for " + ImportNames.describe(wanted) + ": it is " + provided
                                + ", not " + wanted.type());
            }
        }
    }

    public boolean provides(Import wanted) {
        return typeOf(wanted) != null;
    }

    /** The value of an import, or null if it is none of these. {@code functionIndex} is its index if it is a function. */
    public @Nullable External resolve(WebAssemblyRealm realm, Import wanted, int functionIndex) {
        if (isStringConstant(wanted)) {
            Global global = new Global(stringConstantType());
            global.set(Strings.fromJavaString(wanted.name()));
            return global;
        }
        if (isPrototypeBuiltin(wanted)) {
            return Engine.hostFunction(PrototypeBuiltin.TYPE, functionIndex, PrototypeBuiltin.in(realm));
        }
        StringBuiltin builtin = builtin(wanted);
        return builtin == null ? null : Engine.hostFunction(builtin.type(), functionIndex, builtin);
    }

    private @Nullable ExternType typeOf(Import wanted) {
        if (isStringConstant(wanted)) {
            return stringConstantType();
        }
        if (isPrototypeBuiltin(wanted)) {
            return new FuncExternType(PrototypeBuiltin.TYPE);
        }
        StringBuiltin builtin = builtin(wanted);
        return builtin == null ? null : new FuncExternType(builtin.type());
    }

    private boolean isStringConstant(Import wanted) {
        return wanted.module().equals(stringModule);
    }

    private boolean isPrototypeBuiltin(Import wanted) {
        return hasPrototypeBuiltin
                && wanted.module().equals(PROTOTYPE_BUILTINS_MODULE)
                && wanted.name().equals(PrototypeBuiltin.NAME);
    }

    private @Nullable StringBuiltin builtin(Import wanted) {
        return hasStringBuiltins && wanted.module().equals(STRING_BUILTINS_MODULE)
                ? StringBuiltin.named(wanted.name())
                : null;
    }

    private static GlobalType stringConstantType() {
        return new GlobalType(new RefType(false, AbstractHeapType.EXTERN), false);
    }
}
