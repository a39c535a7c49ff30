package dev.porcini.js.internal.graal.modules;

import com.oracle.js.parser.ir.Module.ImportPhase;
import com.oracle.js.parser.ir.Symbol;
import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.parser.GraalJSParserHelper;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSException;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSModuleRecord;
import com.oracle.truffle.js.runtime.objects.JSObject;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.RealmHost;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What a REPL needs of JavaScript. An input is a script, unless it has {@code await} or {@code import}: then it runs as
 * a module, and what it declares is copied to the global scope. The context must be entered.
 */
public final class ReplEvaluator {
    private final RealmHost host;
    private int inputs;

    private enum Validity {
        VALID,
        INCOMPLETE,
        INVALID
    }

    public ReplEvaluator(RealmHost host) {
        this.host = host;
    }

    /** Whether more lines could make the text valid. */
    public boolean isIncomplete(String text) {
        Validity validity = validityOf(text);
        // GraalJS does not count an open template as an early end.
        return (validity == Validity.INVALID && text.contains("`"))
                ? validityOf(text + "`") != Validity.INVALID
                : validity == Validity.INCOMPLETE;
    }

    /** Runs an input, and the event loop for as long as it awaits, and returns its value. */
    public Object evaluate(String text) {
        String name = "<input " + ++inputs + ">";
        // A script would take `await (x)` for a call.
        if (text.contains("await")
                && moduleError(name, text) == null
                && ModuleLoader.of(host).parseExactly(name, text).hasTLA()) {
            return evaluateAsModule(name, text);
        }
        CallTarget script;
        try {
            script = parseAsScript(name, text);
        } catch (JSException asScript) {
            JSException asModule = moduleError(name, text);
            if (asModule != null) {
                throw Evaluator.likelier(asScript, asModule);
            }
            return evaluateAsModule(name, text);
        }
        return JSRuntime.importValue(script.call());
    }

    /** The properties of the value at a path such as {@code a.b}, or with an empty path the global names. */
    public SortedSet<String> namesIn(String path) {
        SortedSet<String> names = new TreeSet<>();
        try {
            if (path.isEmpty()) {
                addKeys(host.realm().getGlobalScope(), names);
            }
            Object value = path.isEmpty()
                    ? host.global()
                    : JSRuntime.toObject(Evaluator.runScript(host, "<input>", null, path));
            // A proxy can make its chain of prototypes endless.
            for (int depth = 0; value instanceof JSObject object && depth < 100; depth++) {
                addKeys(object, names);
                value = JSObject.getPrototype(object);
            }
        } catch (AbstractTruffleException _) {
            // A path that leads nowhere has no completions.
        }
        return names;
    }

    private static void addKeys(JSDynamicObject object, SortedSet<String> names) {
        // Elements are no names, and a memory's view has millions.
        boolean indexed = JSRuntime.isArray(object) || JsValues.isBufferSource(object);
        for (Object key : indexed ? List.of() : JSObject.ownPropertyKeys(object)) {
            if (key instanceof TruffleString name
                    && !name.isEmpty()
                    && Character.isJavaIdentifierStart(JsValues.string(name).codePointAt(0))) {
                names.add(JsValues.string(name));
            }
        }
    }

    private Validity validityOf(String text) {
        try {
            parseAsScript("<input>", text);
            return Validity.VALID;
        } catch (JSException asScript) {
            JSException asModule = moduleError("<input>", text);
            if (asModule == null) {
                return Validity.VALID;
            }
            return endsEarly(asScript) || endsEarly(asModule) ? Validity.INCOMPLETE : Validity.INVALID;
        }
    }

    private @Nullable JSException moduleError(String name, String text) {
        try {
            ModuleLoader.of(host).parseExactly(name, text);
            return null;
        } catch (JSException e) {
            return e;
        }
    }

    /** Braces around the whole input are more likely an object than a block. */
    private CallTarget parseAsScript(String name, String text) {
        if (text.strip().startsWith("{") && text.strip().endsWith("}")) {
            try {
                return Evaluator.parseScript(host, name, null, "(" + text + ")");
            } catch (JSException _) {
                // It is a block after all.
            }
        }
        return Evaluator.parseScript(host, name, null, text);
    }

    private Object evaluateAsModule(String name, String text) {
        List<String> declared = declaredIn(text);
        var exports = new StringJoiner(", ", "\n;export { ", " }");
        declared.forEach(binding -> exports.add(binding + " as \"declared " + binding + "\""));
        // A module has no value, so an input that is one expression exports it.
        String expression = "export default (" + text.replaceFirst(";\\s*$", "") + "\n)";
        boolean hasValue = declared.isEmpty() && moduleError(name, expression) == null;
        JSModuleRecord module = ModuleLoader.of(host).parse(name, hasValue ? expression : text + exports);
        if (host.tasks().await(Evaluator.evaluate(host, module)) == null) {
            throw JsValues.error("The input waits for a promise that nothing can settle");
        }
        Object namespace = module.getModuleNamespace(ImportPhase.Evaluation);
        for (String binding : declared) {
            Object assign = Evaluator.runScript(host, name, null, "(function () { " + binding + " = arguments[0]; })");
            JsValues.call(assign, JsValues.get(namespace, "declared " + binding));
        }
        return JsValues.get(namespace, "default");
    }

    private List<String> declaredIn(String text) {
        JSContext context = host.realm().getContext();
        Source source = Source.newBuilder("js", text, "<input>").build();
        List<String> names = new ArrayList<>();
        for (Symbol symbol : GraalJSParserHelper.parseModule(context, source, context.getParserOptions())
                .getBody()
                .getSymbols()) {
            if (!symbol.isInternal()
                    && Character.isJavaIdentifierStart(symbol.getName().codePointAt(0))) {
                names.add(symbol.getName());
            }
        }
        return names;
    }

    private static boolean endsEarly(JSException error) {
        try {
            return InteropLibrary.getUncached().isExceptionIncompleteSource(error);
        } catch (UnsupportedMessageException _) {
            return false;
        }
    }
}
