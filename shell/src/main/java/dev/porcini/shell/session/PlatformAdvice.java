package dev.porcini.shell.session;

import dev.porcini.js.Platform;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What to do when a program ends for lack of a global that tells which host it was written for. */
final class PlatformAdvice {
    private static final Pattern UNDEFINED = Pattern.compile("ReferenceError: (\\w+) is not defined");

    private PlatformAdvice() {}

    static @Nullable String on(String message, Platform platform) {
        Matcher undefined = UNDEFINED.matcher(message);
        if (!undefined.matches()) {
            return null;
        }
        boolean onNode = platform == Platform.NODE;
        return switch (undefined.group(1)) {
            case "process", "Buffer", "global", "require", "setImmediate", "__dirname", "__filename" ->
                onNode ? null : "This code was written for Node. Try porcini --platform=node.";
            case "self", "location", "importScripts", "Worker", "XMLHttpRequest", "FileReader", "ImageData" ->
                onNode ? "This code was written for browsers. Try it without --platform=node." : null;
            case "window", "document" ->
                "This code was written for a page, which Porcini does not have. Look for a build for workers or for Node.";
            default -> null;
        };
    }
}
