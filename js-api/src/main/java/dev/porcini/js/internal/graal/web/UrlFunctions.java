package dev.porcini.js.internal.graal.web;

import static dev.porcini.js.internal.graal.host.NativeFunction.action;

import dev.porcini.js.internal.graal.host.Handle;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.graal.host.Resource;
import dev.porcini.js.internal.url.PercentSet;
import dev.porcini.js.internal.url.Url;
import dev.porcini.js.internal.url.UrlSetters;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** URLs for scripts, which hold them as handles. */
final class UrlFunctions {
    private UrlFunctions() {}

    static NativeFunction named(String name) {
        return switch (name) {
            case "parse" -> UrlFunctions::parse;
            case "get" -> call -> attribute(call.handle(0, Url.class), call.string(1));
            case "set" -> call -> new Handle(UrlSetters.set(call.handle(0, Url.class), call.string(1), call.string(2)));
            case "location" -> call -> call.host().location().href();
            case "scopeOrigin" -> call -> WebRealm.of(call.host()).origin();
            case "formDecode" -> call -> PercentSet.decode(call.string(0).replace('+', ' '));
            case "formEncode" -> call -> PercentSet.FORM.encode(call.string(0)).replace(' ', '+');
            case "createObjectUrl" -> UrlFunctions::createObjectUrl;
            case "revokeObjectUrl" -> action(UrlFunctions::revokeObjectUrl);
            case "objectAt" -> UrlFunctions::objectAt;
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** {@code (text, base) => url}, or undefined if either is not valid. */
    private static @Nullable Object parse(NativeCall call) {
        Url base = call.isMissing(1) ? null : Url.parse(call.string(1), null);
        Url url = base == null && !call.isMissing(1) ? null : Url.parse(call.string(0), base);
        return url == null ? null : new Handle(url);
    }

    private static String attribute(Url url, String name) {
        return switch (name) {
            case "href" -> url.href();
            case "origin" -> url.origin();
            case "protocol" -> url.scheme() + ":";
            case "username" -> url.username();
            case "password" -> url.password();
            case "host" -> url.hostAndPort();
            case "hostname" -> prefixed("", url.host());
            case "port" -> url.port() < 0 ? "" : Integer.toString(url.port());
            case "pathname" -> url.path();
            case "search" -> prefixed("?", url.query());
            case "hash" -> prefixed("#", url.fragment());
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static String prefixed(String prefix, @Nullable String part) {
        return part == null || part.isEmpty() ? "" : prefix + part;
    }

    private static Object createObjectUrl(NativeCall call) {
        String url = "blob:" + WebRealm.of(call.host()).origin() + "/" + UUID.randomUUID();
        call.host().resources().blobs().put(url, new Resource(call.string(0), call.bytes(1)));
        return url;
    }

    private static void revokeObjectUrl(NativeCall call) {
        Url url = Url.parse(call.string(0), null);
        if (url != null) {
            call.host().resources().blobs().remove(url.href());
        }
    }

    private static @Nullable Object objectAt(NativeCall call) {
        Url url = call.handle(0, Url.class);
        Resource blob = call.host()
                .resources()
                .blobs()
                .get(url.withSuffix(url.query(), null).href());
        return blob == null ? null : new Handle(blob);
    }
}
