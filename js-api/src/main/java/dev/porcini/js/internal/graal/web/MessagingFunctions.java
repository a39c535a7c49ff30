package dev.porcini.js.internal.graal.web;

import static dev.porcini.js.internal.graal.host.NativeFunction.action;

import com.oracle.truffle.api.strings.TruffleString;
import dev.porcini.js.internal.graal.host.Handle;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.graal.modules.Evaluator;
import dev.porcini.js.internal.url.Url;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Ports and workers, for scripts. */
final class MessagingFunctions {
    private MessagingFunctions() {}

    static NativeFunction named(String name) {
        return switch (name) {
            case "channel" -> _ -> channel();
            case "post" -> action(call -> port(call).post(message(call.get(1))));
            case "start" -> action(call -> port(call).start(call.host().loop(), call.get(1)));
            case "poll" -> call -> port(call).poll();
            case "stop" -> action(call -> port(call).stop());
            case "close" -> action(call -> port(call).close());
            case "spawn" -> MessagingFunctions::spawn;
            case "terminate" ->
                action(call -> call.handle(0, WorkerThread.class).terminate());
            case "subscribe" -> call -> new Handle(broadcasts(call).subscribe(call.host(), call.string(0)));
            case "unsubscribe" -> action(call -> broadcasts(call).unsubscribe(port(call)));
            case "otherSubscribers" ->
                call -> broadcasts(call).sendersBeside(port(call)).stream()
                        .map(Handle::new)
                        .toList();
            case "importScript" -> MessagingFunctions::importScript;
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Port port(NativeCall call) {
        return call.handle(0, Port.class);
    }

    private static Broadcasts broadcasts(NativeCall call) {
        return WebRealm.of(call.host()).broadcasts();
    }

    private static Object channel() {
        var port = new Port();
        return List.of(new Handle(port), new Handle(port.entangle()));
    }

    /** A string may be a lazy concatenation that its realm still changes, so the message takes the characters. */
    private static List<Object> message(Object array) {
        List<Object> values = Objects.requireNonNull(JsValues.elements(array));
        values.replaceAll(value -> value instanceof TruffleString ? JsValues.string(value) : value);
        return values;
    }

    /** {@code (url, isModule, name, innerPort, onError(message, stack)) => worker} */
    private static Object spawn(NativeCall call) {
        var worker = new WorkerThread(call.host(), url(call), call.get(4), null);
        worker.startScript(call.truthy(1), call.string(2), call.get(3));
        return new Handle(worker);
    }

    /** Runs a classic script. Returns the cause if it cannot be read. */
    private static @Nullable Object importScript(NativeCall call) {
        Url url = url(call);
        try {
            Evaluator.runScript(
                    call.host(),
                    url.href(),
                    url,
                    call.host().resources().read(url).text());
            return null;
        } catch (IOException e) {
            return e.getMessage();
        }
    }

    private static Url url(NativeCall call) {
        return Objects.requireNonNull(Url.parse(call.string(0), null));
    }
}
