package dev.porcini.js.internal.graal.modules;

import com.oracle.js.parser.ir.Module.ImportPhase;
import com.oracle.js.parser.ir.Module.ModuleRequest;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.FrameSlotKind;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSModuleNamespaceObject;
import com.oracle.truffle.js.runtime.builtins.JSPromiseObject;
import com.oracle.truffle.js.runtime.objects.AbstractModuleRecord;
import com.oracle.truffle.js.runtime.objects.CyclicModuleRecord;
import com.oracle.truffle.js.runtime.objects.ExportResolution;
import com.oracle.truffle.js.runtime.objects.JSModuleRecord;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.PromiseCapabilityRecord;
import com.oracle.truffle.js.runtime.objects.SyntheticModuleRecord;
import com.oracle.truffle.js.runtime.objects.Undefined;
import com.oracle.truffle.js.runtime.util.Pair;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.wasm.internal.text.Escapes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.graalvm.collections.EconomicMap;
import org.jspecify.annotations.Nullable;

/**
 * A CommonJS or built-in module in a graph of ES modules. As in Node, {@code default} is {@code module.exports}, and the
 * names that its source shows are exports too. Bundlers also give the properties that appear only as it runs, which is
 * all that a UMD file has, and packages count on that. So an importer that asks for other names gets a record of its own
 * with those, and a namespace gains the remaining properties once the module has run.
 */
final class CommonJsRecord extends CyclicModuleRecord {
    /** The module behind a record. */
    interface Exporter {
        /** Runs the module unless it has run, and returns {@code module.exports}. */
        Object evaluate();

        /** The value for a name that an importer asks for and the module turns out to lack, or null for an error. */
        default @Nullable Object substitute(String name) {
            return null;
        }
    }

    private static final String DEFAULT = "default";

    private final Exporter exporter;
    private final Set<String> shown;
    private final Set<String> asked;
    private final boolean unwrapsDefault;
    private final Map<TruffleString, ExportResolution> bindings = new LinkedHashMap<>();

    CommonJsRecord(JSContext context, Source source, Set<String> names, Exporter exporter) {
        this(context, source, exporter, names, Set.of(), false);
    }

    private CommonJsRecord(
            JSContext context,
            Source source,
            Exporter exporter,
            Set<String> shown,
            Set<String> asked,
            boolean unwrapsDefault) {
        super(context, source, null, null);
        this.exporter = exporter;
        this.shown = shown;
        this.asked = asked;
        this.unwrapsDefault = unwrapsDefault;
        Set<String> names = new LinkedHashSet<>(shown);
        names.addAll(asked);
        names.add(DEFAULT);
        FrameDescriptor.Builder slots = FrameDescriptor.newBuilder(names.size()).defaultValue(Undefined.instance);
        for (String name : names) {
            TruffleString key = Strings.fromJavaString(name);
            slots.addSlot(FrameSlotKind.Illegal, key, null);
            bindings.put(key, ExportResolution.resolved(this, key));
        }
        setFrameDescriptor(slots.build());
    }

    /**
     * The record for an importer of some names.
     *
     * @param unwrapsDefault whether {@code default} is {@code exports.default} in a module that has {@code __esModule}
     */
    CommonJsRecord forImporter(Set<String> names, boolean unwrapsDefault) {
        Set<String> others = new LinkedHashSet<>(names);
        others.removeAll(shown);
        others.remove(DEFAULT);
        return others.isEmpty() && !unwrapsDefault
                ? this
                : new CommonJsRecord(context, getSource(), exporter, shown, others, unwrapsDefault);
    }

    @Override
    public List<ModuleRequest> getRequestedModules() {
        return List.of();
    }

    @Override
    public JSPromiseObject loadRequestedModules(JSRealm realm, Object hostDefined) {
        return context.getEvaluator().loadRequestedModules(realm, this, hostDefined);
    }

    @Override
    public Object getModuleSource() {
        throw JsValues.syntaxError(getSource().getName() + " has no source phase: it is not a WebAssembly module");
    }

    @Override
    @TruffleBoundary
    public Collection<TruffleString> getExportedNames(Set<JSModuleRecord> exportStarSet) {
        return bindings.keySet();
    }

    @Override
    @TruffleBoundary
    public ExportResolution resolveExport(
            TruffleString name, Set<Pair<? extends AbstractModuleRecord, TruffleString>> resolveSet) {
        return bindings.getOrDefault(name, ExportResolution.notFound());
    }

    @Override
    @TruffleBoundary
    public void initializeEnvironment(JSRealm realm) {
        setEnvironment(
                Truffle.getRuntime().createMaterializedFrame(JSArguments.EMPTY_ARGUMENTS_ARRAY, getFrameDescriptor()));
    }

    @Override
    @TruffleBoundary
    public Object executeModule(JSRealm realm, @Nullable PromiseCapabilityRecord capability) {
        Object exports = exporter.evaluate();
        int slot = 0;
        for (TruffleString key : bindings.keySet()) {
            getEnvironment().setObject(slot++, valueOf(exports, Strings.toJavaString(key)));
        }
        // The indices of an array are no exports, and there may be millions.
        if (!JSRuntime.isArray(exports) && !JsValues.isBufferSource(exports)) {
            addRemaining(realm, exports);
        }
        return Undefined.instance;
    }

    private Object valueOf(Object exports, String name) {
        if (name.equals(DEFAULT)) {
            return unwrapsDefault && JSRuntime.toBoolean(property(exports, "__esModule"))
                    ? property(exports, DEFAULT)
                    : exports;
        } else if (name.equals(CommonJs.WHOLE_EXPORT)) {
            return exports;
        }
        Object value = property(exports, name);
        boolean present = !value.equals(Undefined.instance)
                || (exports instanceof JSObject object && JSObject.hasProperty(object, Strings.fromJavaString(name)));
        Object result = present || !asked.contains(name) ? value : exporter.substitute(name);
        if (result == null) {
            throw JsValues.syntaxError("The CommonJS module " + getSource().getName()
                    + " does not provide an export named '" + Escapes.briefName(name) + "'");
        }
        return result;
    }

    /** A getter that throws must not fail an importer that never wanted its value. */
    private static Object property(Object exports, String name) {
        try {
            return JsValues.get(exports, name);
        } catch (AbstractTruffleException e) {
            if (!JsValues.isCatchable(e)) {
                throw e;
            }
            return Undefined.instance;
        }
    }

    private void addRemaining(JSRealm realm, Object exports) {
        List<TruffleString> names = new ArrayList<>();
        for (String name : JsValues.keys(exports)) {
            // A namespace with a `then` would be taken for a promise by import().
            if (!name.equals("then") && !bindings.containsKey(Strings.fromJavaString(name))) {
                names.add(Strings.fromJavaString(name));
            }
        }
        if (names.isEmpty()) {
            return;
        }
        var holder = new SyntheticModuleRecord(context, getSource(), null, names, _ -> {});
        holder.link(realm);
        JSModuleNamespaceObject namespace = getModuleNamespaceOrNull(ImportPhase.Evaluation);
        for (TruffleString name : names) {
            holder.setSyntheticModuleExport(name, property(exports, Strings.toJavaString(name)));
            ExportResolution binding = ExportResolution.resolved(holder, name);
            bindings.put(name, binding);
            if (namespace != null) {
                extend(namespace, name, binding);
            }
        }
    }

    /** {@code import * as} made the namespace when its module was linked. GraalJS keeps each export in two places. */
    private static void extend(JSModuleNamespaceObject namespace, TruffleString name, ExportResolution binding) {
        if (namespace.getModuleExportsList() instanceof EconomicMap<TruffleString, ExportResolution> exports) {
            exports.put(name, binding);
            int flags = namespace
                    .getShape()
                    .getProperty(Strings.fromJavaString(DEFAULT))
                    .getFlags();
            JSObjectUtil.defineDataProperty(namespace, name, binding, flags);
        }
    }
}
