package dev.porcini.js.internal.graal.node;

import static dev.porcini.js.internal.graal.host.NativeFunction.action;

import dev.porcini.js.internal.graal.host.Handle;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.host.ScriptLibrary;
import dev.porcini.js.internal.graal.modules.Evaluator;
import dev.porcini.js.internal.graal.web.WorkerThread;
import dev.porcini.js.internal.url.Url;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The threads of {@code worker_threads}. */
final class ThreadFunctions {
    private ThreadFunctions() {}

    static NativeFunction named(String name, ScriptLibrary library) {
        return switch (name) {
            case "spawn" -> call -> spawn(call, library);
            case "terminate" -> action(call -> worker(call).terminate());
            case "keepAlive" -> action(call -> worker(call).setKeepsProgramAlive(call.truthy(1)));
            case "isWorker" -> call -> call.host().isWorker();
            case "serve" -> action(ThreadFunctions::serve);
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Object spawn(NativeCall call, ScriptLibrary library) {
        RealmHost parent = call.host();
        if (parent.settings().workerContexts() == null) {
            throw JsValues.error("Cannot start a worker: add workers with Porcini.builder().workers(...)");
        }
        String code = call.isMissing(1) ? null : call.string(1);
        Url url = code != null
                ? parent.resources().workingDirectory()
                : Objects.requireNonNull(Url.parse(call.string(0), null));
        Object port = call.get(2);
        Object controlPort = call.get(3);
        var worker = new WorkerThread(parent, url, call.get(4), call.get(5));
        worker.start(inner -> JsValues.invoke(
                library.require(inner.host(), "worker-threads"),
                "runWorker",
                port,
                controlPort,
                JsValues.function(inner.host(), "", _ -> run(inner.host(), url, code))));
        return new Handle(worker);
    }

    private static @Nullable Object run(RealmHost host, Url url, @Nullable String code) {
        if (code != null) {
            return Evaluator.runEither(host, "[worker eval]", null, code);
        }
        try {
            String text = host.resources().read(url).text();
            return url.isFile()
                    ? Evaluator.runEither(host, url.href(), url, text)
                    : Evaluator.runModule(host, url.href(), url, text);
        } catch (IOException e) {
            String message = "Cannot start a worker from '" + url + "': " + e.getMessage();
            throw JsValues.withCode(JsValues.error(message), "MODULE_NOT_FOUND");
        }
    }

    /** Runs tasks until none is expected and the script's function says that no message is either. */
    private static void serve(NativeCall call) {
        RealmHost host = call.host();
        host.tasks()
                .runUntil(() ->
                        !host.loop().hasWork() && !JsValues.call(call.get(0)).equals(true));
    }

    private static WorkerThread worker(NativeCall call) {
        return call.handle(0, WorkerThread.class);
    }
}
