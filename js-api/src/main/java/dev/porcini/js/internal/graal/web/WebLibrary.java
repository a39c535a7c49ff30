package dev.porcini.js.internal.graal.web;

import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.graal.host.ScriptLibrary;

/** The web's scripts and their Java functions, which are named {@code area.function}. */
final class WebLibrary extends ScriptLibrary {
    static final WebLibrary INSTANCE = new WebLibrary();

    private WebLibrary() {}

    @Override
    protected NativeFunction function(String name) {
        int dot = name.indexOf('.');
        String member = name.substring(dot + 1);
        return switch (name.substring(0, dot)) {
            case "task" -> TaskFunctions.named(member);
            case "url" -> UrlFunctions.named(member);
            case "encoding" -> EncodingFunctions.named(member);
            case "crypto" -> CryptoFunctions.named(member);
            case "fetch" -> FetchFunctions.named(member);
            case "clone" -> CloneFunctions.named(member);
            case "messaging" -> MessagingFunctions.named(member);
            default -> throw new IllegalArgumentException(name);
        };
    }
}
