package dev.porcini.shell.session;

import dev.porcini.js.Platform;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.RealmHost;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.SourceSection;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** The text for an uncaught error: its JavaScript stack and those of its causes, with no Java frames. */
final class ErrorReport {
    private static final int MOST_CAUSES = 8;
    private static final int MOST_FRAMES = 10;

    private final RealmHost host;
    private final Platform platform;

    ErrorReport(RealmHost host, Platform platform) {
        this.platform = platform;
        this.host = host;
    }

    String of(PolyglotException failure) {
        try {
            Value error = failure.getGuestObject();
            if (error == null || stackOf(error) == null) {
                return "Uncaught " + (error == null || error.isString() ? failure.getMessage() : display(error))
                        + framesOf(failure);
            }
            var text = new StringBuilder(describe(error));
            String advice = PlatformAdvice.on(String.valueOf(failure.getMessage()), platform);
            if (advice != null) {
                text.append('\n').append(advice);
            }
            for (int i = 0; i < MOST_CAUSES && error.hasMember("cause"); i++) {
                error = error.getMember("cause");
                text.append("\nCaused by: ").append(describe(error));
            }
            return text.toString();
        } catch (PolyglotException _) {
            // One of the error's own getters threw.
            return "Uncaught " + failure.getMessage();
        }
    }

    private String describe(Value error) {
        String stack = stackOf(error);
        if (stack == null) {
            return display(error);
        }
        // A script may have changed the message, or the stack, since the error was made.
        Value message = error.getMember("message");
        boolean current = message == null || !message.isString() || stack.contains(message.asString());
        return current ? stack : error.getMember("name") + ": " + message.asString() + "\n" + stack;
    }

    private String display(Value value) {
        return host.perform(call -> JsValues.display(call.get(0)), value).asString();
    }

    private static @Nullable String stackOf(Value error) {
        Value stack = error.hasMember("stack") ? error.getMember("stack") : null;
        return stack != null && stack.isString() ? stack.asString() : null;
    }

    /** A thrown value that is no error has no stack of its own, but the exception knows where it was thrown. */
    private static String framesOf(PolyglotException failure) {
        var text = new StringBuilder();
        int count = 0;
        for (PolyglotException.StackFrame frame : failure.getPolyglotStackTrace()) {
            SourceSection place = frame.isGuestFrame() ? frame.getSourceLocation() : null;
            if (place != null && place.isAvailable() && !place.getSource().isInternal() && count++ < MOST_FRAMES) {
                String position =
                        place.getSource().getName() + ":" + place.getStartLine() + ":" + place.getStartColumn();
                String function = frame.getRootName();
                boolean named = function != null && !function.isEmpty() && !function.startsWith(":");
                text.append("\n    at ").append(named ? function + " (" + position + ")" : position);
            }
        }
        return text.toString();
    }
}
