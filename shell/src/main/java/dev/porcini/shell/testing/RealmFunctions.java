package dev.porcini.shell.testing;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.modules.Evaluator;
import dev.porcini.js.internal.graal.web.WorkerThread;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Testing functions that make more globals, and run code in them. */
final class RealmFunctions {
    private RealmFunctions() {}

    static NativeFunction named(String name) {
        return switch (name) {
            case "newGlobal" -> call -> call.host().newRealm().global();
            case "evaluate" -> RealmFunctions::evaluate;
            case "evalcx" -> RealmFunctions::evaluateInSandbox;
            case "evalInWorker" -> NativeFunction.action(RealmFunctions::evaluateInWorker);
            case "wrapWithProto" -> RealmFunctions::wrapWithPrototype;
            default -> SerializationFunctions.named(name);
        };
    }

    private static @Nullable Object evaluate(NativeCall call) {
        String code = call.requireString(0);
        if (!call.isMissing(1) && !JsValues.isObject(call.get(1))) {
            throw call.wrongArgument(1, "an object");
        }
        Object global = JsValues.get(call.get(1), "global");
        RealmHost target = JsValues.isNullish(global) ? call.host() : RealmHost.ofValue(global);
        if (target == null) {
            throw call.wrongArgument(1, "an object whose 'global' is a global object");
        }
        Object fileName = JsValues.get(call.get(1), "fileName");
        return run(target, JsValues.isNullish(fileName) ? "evaluate" : JsValues.string(fileName), code);
    }

    private static @Nullable Object evaluateInSandbox(NativeCall call) {
        String code = call.string(0);
        RealmHost target = call.isMissing(1) ? call.host().newRealm() : RealmHost.ofValue(call.get(1));
        if (target == null) {
            throw call.wrongArgument(1, "a global object");
        }
        return code.isEmpty() || code.equals("lazy") ? target.global() : run(target, "evalcx", code);
    }

    private static Object run(RealmHost target, String name, String code) {
        return target.inRealm(() -> Evaluator.runScript(target, name, null, code));
    }

    private static void evaluateInWorker(NativeCall call) {
        String code = call.requireString(0);
        RealmHost host = ShellState.of(call).host;
        Object onError = JsValues.function(host, "evalInWorker", report -> {
            throw JsValues.error("Uncaught in a worker: " + report.string(report.truthy(1) ? 1 : 0));
        });
        new WorkerThread(host, host.location(), onError, null)
                .start(NativeFunction.action(inside -> Evaluator.runScript(inside.host(), "evalInWorker", null, code)));
    }

    private static Object wrapWithPrototype(NativeCall call) {
        if (!JsValues.isObject(call.get(0))) {
            throw call.wrongArgument(0, "an object");
        }
        Object prototype = call.get(1);
        if (!prototype.equals(JsValues.NULL) && !JsValues.isObject(prototype)) {
            throw call.wrongArgument(1, "an object or null");
        }
        Object trap = JsValues.function(call.host(), "getPrototypeOf", _ -> prototype);
        return JsValues.construct(
                JsValues.get(call.host().global(), "Proxy"),
                call.get(0),
                JsValues.object(Map.of("getPrototypeOf", trap)));
    }
}
