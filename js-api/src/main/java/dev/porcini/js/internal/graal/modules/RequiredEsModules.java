package dev.porcini.js.internal.graal.modules;

import com.oracle.js.parser.ir.Module.ImportPhase;
import com.oracle.js.parser.ir.Module.ModuleRequest;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.objects.AbstractModuleRecord;
import com.oracle.truffle.js.runtime.objects.CyclicModuleRecord;
import com.oracle.truffle.js.runtime.objects.CyclicModuleRecord.Status;
import com.oracle.truffle.js.runtime.objects.JSModuleRecord;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.modules.LoadException.Code;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** What {@code require} gives for an ES module, as in Node: its namespace, if it can run to its end at once. */
final class RequiredEsModules {
    /** Compiled CommonJS tells by {@code __esModule} that {@code default} is the default export. */
    private static final String FLAGGED_NAMESPACE =
            "export * from 'original'; export { default } from 'original'; export const __esModule = true;";

    private final JSRealm realm;
    private final ModuleLoader loader;
    private final Map<AbstractModuleRecord, Object> results = new HashMap<>();

    RequiredEsModules(JSRealm realm, ModuleLoader loader) {
        this.realm = realm;
        this.loader = loader;
    }

    Object require(AbstractModuleRecord module) throws LoadException {
        Object result = results.get(module);
        if (result == null) {
            Object namespace = evaluate(module);
            result = JsValues.getOwn(namespace, CommonJs.WHOLE_EXPORT);
            if (result == null) {
                boolean needsFlag = JsValues.getOwn(namespace, "default") != null
                        && JsValues.getOwn(namespace, "__esModule") == null;
                result = needsFlag ? evaluate(flagged(module)) : namespace;
            }
            results.put(module, result);
        }
        return result;
    }

    private Object evaluate(AbstractModuleRecord module) throws LoadException {
        module.loadRequestedModulesSync(realm, Undefined.instance);
        checkSynchronous(module, new HashSet<>());
        module.link(realm);
        module.evaluateSync(realm);
        return module.getModuleNamespace(ImportPhase.Evaluation);
    }

    private AbstractModuleRecord flagged(AbstractModuleRecord module) {
        JSModuleRecord facade = loader.parseExactly("porcini:require", FLAGGED_NAMESPACE);
        facade.addLoadedModule(realm, facade.getRequestedModules().getFirst(), module);
        return facade;
    }

    private static void checkSynchronous(AbstractModuleRecord record, Set<AbstractModuleRecord> seen)
            throws LoadException {
        if (!(record instanceof CyclicModuleRecord module)
                || module.getStatus() == Status.Evaluated
                || !seen.add(module)) {
            return;
        }
        String name = module.getSource().getName();
        if (module.getStatus() == Status.Evaluating) {
            throw new LoadException(
                    Code.ERR_REQUIRE_CYCLE_MODULE, "it leads back to " + name + ", which is still loading");
        } else if (module.hasTLA() || module.getStatus() == Status.EvaluatingAsync) {
            throw new LoadException(
                    Code.ERR_REQUIRE_ASYNC_MODULE, name + " has to await at its top level, so load it with import()");
        }
        for (ModuleRequest request : module.getRequestedModules()) {
            if (request.phase() != ImportPhase.Source) {
                checkSynchronous(module.getImportedModule(request), seen);
            }
        }
    }
}
