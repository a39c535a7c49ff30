package dev.porcini.js.internal.graal.wasm.esm;

import static com.oracle.js.parser.ir.Module.SOURCE_IMPORT_NAME;

import com.oracle.js.parser.ir.Module.ModuleRequest;
import com.oracle.js.parser.ir.Symbol;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.FrameSlotKind;
import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSErrorType;
import com.oracle.truffle.js.runtime.JSException;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSModuleNamespace;
import com.oracle.truffle.js.runtime.builtins.JSPromiseObject;
import com.oracle.truffle.js.runtime.objects.AbstractModuleRecord;
import com.oracle.truffle.js.runtime.objects.CyclicModuleRecord;
import com.oracle.truffle.js.runtime.objects.ExportResolution;
import com.oracle.truffle.js.runtime.objects.JSModuleRecord;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.PromiseCapabilityRecord;
import com.oracle.truffle.js.runtime.objects.SyntheticModuleRecord;
import com.oracle.truffle.js.runtime.objects.Undefined;
import com.oracle.truffle.js.runtime.util.Pair;
import dev.porcini.js.internal.graal.wasm.boundary.WebAssemblyRealm;
import dev.porcini.js.internal.graal.wasm.builtins.CompileTimeImports;
import dev.porcini.js.internal.graal.wasm.builtins.ImportNames;
import dev.porcini.js.internal.graal.wasm.linking.Compilation;
import dev.porcini.js.internal.graal.wasm.linking.GlobalObject;
import dev.porcini.js.internal.graal.wasm.linking.ImportValues;
import dev.porcini.js.internal.graal.wasm.linking.InstanceObject;
import dev.porcini.js.internal.graal.wasm.linking.ModuleObject;
import dev.porcini.js.internal.graal.wasm.types.ValueTypes;
import dev.porcini.js.internal.graal.wasm.types.WebAssemblyCompileOptions;
import dev.porcini.js.internal.graal.wasm.types.WebAssemblyInterfaces;
import dev.porcini.wasm.internal.binary.QuotedName;
import dev.porcini.wasm.internal.syntax.types.GlobalType;
import dev.porcini.wasm.internal.text.Escapes;
import dev.porcini.wasm.internal.validation.ValidModule.Export;
import dev.porcini.wasm.internal.validation.ValidModule.Import;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@code .wasm} file in a graph of ES modules. */
public final class WasmModuleRecord extends CyclicModuleRecord {
    private static final String RESERVED_FOR_ENGINES = "wasm:";
    private static final String RESERVED_FOR_JAVASCRIPT = "wasm-js:";
    private static final String STRING_CONSTANTS = "wasm:js/string-constants";

    private final WebAssemblyRealm realm;
    private final ModuleObject module;
    private final List<ModuleRequest> requests;
    private final Set<TruffleString> exportNames = new LinkedHashSet<>();
    private @Nullable InstanceObject instance;
    private @Nullable SyntheticModuleRecord sourceHolder;

    private WasmModuleRecord(WebAssemblyRealm realm, Source source, ModuleObject module) {
        super(realm.js().getContext(), source, null, null);
        this.realm = realm;
        this.module = module;
        Set<ModuleRequest> distinct = new LinkedHashSet<>();
        for (Import wanted : module.openImports()) {
            checkPrefix("the import module", wanted.module(), RESERVED_FOR_JAVASCRIPT);
            checkName("the import name", wanted.name());
            distinct.add(requestFor(wanted));
        }
        requests = List.copyOf(distinct);
        for (Export export : module.module().exports()) {
            checkName("the export name", export.name());
            exportNames.add(Strings.fromJavaString(export.name()));
        }
    }

    public static WasmModuleRecord parse(WebAssemblyRealm realm, Source source, byte[] bytes) {
        WebAssemblyCompileOptions options = new WebAssemblyCompileOptions(
                List.of(CompileTimeImports.STRING_BUILTINS, CompileTimeImports.PROTOTYPE_BUILTINS), STRING_CONSTANTS);
        ModuleObject module = new Compilation(
                        realm, bytes, options, source.getURI().toString())
                .run(realm.prototype(WebAssemblyInterfaces.MODULE));
        return new WasmModuleRecord(realm, source, module);
    }

    public InstanceObject instance() {
        if (instance == null) {
            throw Errors.createTypeError("the WebAssembly module "
                    + Escapes.briefPassage(getSource().getName()) + " has not been evaluated");
        }
        return instance;
    }

    @Override
    public Object getModuleSource() {
        return module;
    }

    @Override
    public List<ModuleRequest> getRequestedModules() {
        return requests;
    }

    @Override
    public JSPromiseObject loadRequestedModules(JSRealm js, Object hostDefined) {
        return context.getEvaluator().loadRequestedModules(js, this, hostDefined);
    }

    @Override
    public Collection<TruffleString> getExportedNames(Set<JSModuleRecord> exportStarSet) {
        return exportNames;
    }

    @Override
    @TruffleBoundary
    public ExportResolution resolveExport(
            TruffleString name, Set<Pair<? extends AbstractModuleRecord, TruffleString>> resolveSet) {
        if (name.equals(SOURCE_IMPORT_NAME)) {
            return ExportResolution.resolved(sourceHolder(), name);
        }
        return exportNames.contains(name) ? ExportResolution.resolved(this, name) : ExportResolution.notFound();
    }

    @Override
    @TruffleBoundary
    public void initializeEnvironment(JSRealm js) {
        for (Import wanted : module.openImports()) {
            ExportResolution resolution = resolve(wanted);
            if (resolution.isNull() || resolution.isAmbiguous()) {
                throw Errors.createSyntaxError(Escapes.briefPassage(getSource().getName()) + " imports "
                        + ImportNames.describe(wanted) + ", but that module has "
                        + (resolution.isNull() ? "no" : "more than one") + " such export");
            }
        }
        FrameDescriptor.Builder slots = FrameDescriptor.newBuilder(exportNames.size());
        for (TruffleString name : exportNames) {
            slots.addSlot(FrameSlotKind.Illegal, name, Symbol.IS_LET);
        }
        setFrameDescriptor(slots.build());
        MaterializedFrame environment =
                Truffle.getRuntime().createMaterializedFrame(JSArguments.EMPTY_ARGUMENTS_ARRAY, getFrameDescriptor());
        for (int slot = 0; slot < exportNames.size(); slot++) {
            environment.clear(slot);
        }
        setEnvironment(environment);
    }

    @Override
    @TruffleBoundary
    public Object executeModule(JSRealm js, @Nullable PromiseCapabilityRecord capability) {
        InstanceObject created = InstanceObject.create(realm, new ImportValues(realm, module, this::importValue));
        instance = created;
        int slot = 0;
        for (TruffleString name : exportNames) {
            bind(slot++, JSObject.get(created.exports(), name));
        }
        return Undefined.instance;
    }

    /**
     * GraalJS takes {@code import source m from "x"; export { m }} for the re-export of a reserved name. This module may
     * never be linked, so another holds that binding.
     */
    private AbstractModuleRecord sourceHolder() {
        if (sourceHolder == null) {
            sourceHolder = new SyntheticModuleRecord(context, getSource(), null, List.of(SOURCE_IMPORT_NAME), _ -> {});
            sourceHolder.link(realm.js());
            sourceHolder.setSyntheticModuleExport(SOURCE_IMPORT_NAME, module);
        }
        return sourceHolder;
    }

    /** A global shows as its value. One whose value JavaScript cannot hold stays uninitialized. */
    private void bind(int slot, Object exported) {
        if (!(exported instanceof GlobalObject global)) {
            getEnvironment().setObject(slot, exported);
            return;
        }
        GlobalType type = global.global().externType();
        if (!ValueTypes.isOpaque(type.value())) {
            getEnvironment().setObject(slot, global.value());
            if (type.mutable()) {
                realm.liveBindings().add(getEnvironment(), slot, global::value);
            }
        }
    }

    private Object importValue(Import wanted) {
        ExportResolution resolution = resolve(wanted);
        if (resolution.isNamespace() || !(resolution.getModule() instanceof WasmModuleRecord exporter)) {
            return JSModuleNamespace.getBindingValue(resolution);
        }
        if (exporter.instance == null) {
            throw JSException.create(
                    JSErrorType.LinkError,
                    "import " + ImportNames.describe(wanted)
                            + " comes from a WebAssembly module in a cycle, which has not been instantiated yet");
        }
        return JSObject.get(exporter.instance.exports(), resolution.getBindingName());
    }

    private ExportResolution resolve(Import wanted) {
        return getImportedModule(requestFor(wanted)).resolveExport(Strings.fromJavaString(wanted.name()));
    }

    private static ModuleRequest requestFor(Import wanted) {
        return ModuleRequest.create(Strings.fromJavaString(wanted.module()));
    }

    private static void checkName(String role, String name) {
        checkPrefix(role, name, RESERVED_FOR_ENGINES);
        checkPrefix(role, name, RESERVED_FOR_JAVASCRIPT);
    }

    private static void checkPrefix(String role, String name, String reserved) {
        if (name.startsWith(reserved)) {
            throw JSException.create(
                    JSErrorType.LinkError,
                    role + " " + new QuotedName(name) + " starts with the reserved \"" + reserved + "\"");
        }
    }
}
