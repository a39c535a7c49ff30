package dev.porcini.js.internal.graal.web;

import com.oracle.truffle.js.nodes.JSGuards;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Symbol;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.LazyGlobals;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.RealmHost;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The <a href="https://console.spec.whatwg.org/">console</a> of one realm, on the context's own streams. It is Java, so
 * that a program which prints only strings and numbers never waits for the scripts that show other values.
 */
public final class WebConsole {
    private static final String FORMAT_SCRIPT = "console/format";
    private static final List<String> METHODS = List.of(
            "assert",
            "clear",
            "debug",
            "error",
            "info",
            "log",
            "table",
            "trace",
            "warn",
            "dir",
            "dirxml",
            "count",
            "countReset",
            "group",
            "groupCollapsed",
            "groupEnd",
            "time",
            "timeLog",
            "timeEnd",
            "timeStamp");

    private final RealmHost host;
    private final Map<String, Integer> counts = new HashMap<>();
    private final Map<String, Long> timers = new HashMap<>();
    private int groupDepth;

    private WebConsole(RealmHost host) {
        this.host = host;
    }

    /** A value as {@code console.log} shows it within an object, which for a string is in quotes. */
    public static String inspect(RealmHost host, Object value) {
        return JsValues.string(WebLibrary.call(host, "console/inspect", "inspect", value));
    }

    /** Whether a value is GraalJS's console, and not one that the application has put in its place. */
    static boolean isBuiltIn(Object console) {
        return JsValues.get(console, "log") instanceof JSFunctionObject log
                && log.getFunctionData().isBuiltin();
    }

    private @Nullable Object perform(String method, NativeCall call) {
        PrintWriter out = host.realm().getOutputWriter();
        PrintWriter err = host.realm().getErrorWriter();
        switch (method) {
            case "debug", "info", "log", "dirxml" -> print(out, format(call, 0));
            case "error", "warn" -> print(err, format(call, 0));
            case "dir" -> print(out, WebLibrary.call(host, FORMAT_SCRIPT, "dir", call.get(0), call.get(1)));
            case "table" -> print(out, WebLibrary.call(host, "console/table", "table", call.get(0), call.get(1)));
            case "trace" -> print(err, labelled("Trace", call, 0) + stack());
            case "assert" -> {
                if (!call.truthy(0)) {
                    print(err, labelled("Assertion failed", call, 1));
                }
            }
            case "group", "groupCollapsed" -> {
                if (call.count() > 0) {
                    print(out, format(call, 0));
                }
                groupDepth++;
            }
            case "groupEnd" -> groupDepth = Math.max(groupDepth - 1, 0);
            // What has been written to a stream cannot be taken back.
            case "clear" -> groupDepth = 0;
            case "count", "countReset" -> count(method, label(call));
            case "time", "timeLog", "timeEnd" -> time(method, label(call), call);
            // It marks a profiler's timeline, and there is none.
            case "timeStamp" -> {}
            default -> throw new IllegalArgumentException(method);
        }
        return null;
    }

    private void count(String method, String label) {
        if (method.equals("count")) {
            print(host.realm().getOutputWriter(), label + ": " + counts.merge(label, 1, Integer::sum));
        } else if (counts.replace(label, 0) == null) {
            print(host.realm().getErrorWriter(), "Count for '" + label + "' does not exist");
        }
    }

    private void time(String method, String label, NativeCall call) {
        long now = host.realm().nanoTime();
        Long start = method.equals("timeEnd") ? timers.remove(label) : timers.get(label);
        if (method.equals("time") != (start == null)) {
            String problem = start == null ? "does not exist" : "already exists";
            print(host.realm().getErrorWriter(), "Timer '" + label + "' " + problem);
        } else if (start == null) {
            timers.put(label, now);
        } else {
            String data = method.equals("timeLog") && call.count() > 1 ? " " + format(call, 1) : "";
            String elapsed = BigDecimal.valueOf((now - start) / 1000, 3).toPlainString();
            print(host.realm().getOutputWriter(), label + ": " + elapsed + "ms" + data);
        }
    }

    private static String label(NativeCall call) {
        return JSGuards.isUndefined(call.get(0)) ? "default" : call.string(0);
    }

    private String labelled(String label, NativeCall call, int first) {
        return call.count() > first ? label + ": " + format(call, first) : label;
    }

    private String format(NativeCall call, int first) {
        List<Object> values = new ArrayList<>();
        boolean plain = true;
        for (int i = first; i < call.count(); i++) {
            values.add(call.get(i));
            plain &= isPlain(call.get(i));
        }
        if (!plain || (values.size() > 1 && call.string(first).contains("%"))) {
            return JsValues.string(WebLibrary.call(host, FORMAT_SCRIPT, "format", values.toArray()));
        }
        var line = new StringJoiner(" ");
        for (Object value : values) {
            line.add(JsValues.string(value));
        }
        return line.toString();
    }

    /** Whether a value is shown as its own string. */
    private static boolean isPlain(Object value) {
        return value instanceof Number
                ? !value.equals(-0.0)
                : JsValues.isString(value) || value instanceof Boolean || JSRuntime.isNullOrUndefined(value);
    }

    /** The caller's frames, as an error's stack has them. */
    private String stack() {
        Object error = JsValues.construct(WebRealm.of(host).intrinsic("Error"));
        String stack = JsValues.string(JsValues.get(error, "stack"));
        return stack.contains("\n") ? stack.substring(stack.indexOf('\n')) : "";
    }

    private void print(PrintWriter writer, Object message) {
        String text = message instanceof String string ? string : JsValues.string(message);
        if (groupDepth > 0) {
            String indent = "  ".repeat(groupDepth);
            text = indent + text.replace("\n", "\n" + indent);
        }
        // One write, so that the lines of workers do not mix.
        writer.print(text.concat("\n"));
        writer.flush();
    }

    static final class Global extends LazyGlobals {
        Global() {
            super("console");
        }

        @Override
        public Object create(RealmHost host, String name) {
            JSContext context = host.realm().getContext();
            var console = new WebConsole(host);
            // The standard asks for an empty object between the console and Object.prototype.
            JSObject namespace = JSOrdinary.createWithPrototype(JSOrdinary.create(context, host.realm()), context);
            for (String method : METHODS) {
                JsValues.set(namespace, method, JsValues.function(host, method, call -> console.perform(method, call)));
            }
            JSObjectUtil.defineDataProperty(
                    namespace,
                    Symbol.SYMBOL_TO_STRING_TAG,
                    JsValues.from(name),
                    JSAttributes.configurableNotEnumerableNotWritable());
            return namespace;
        }
    }
}
