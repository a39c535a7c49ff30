package dev.porcini.js.internal.url;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The setters of JavaScript's {@code URL}. A value that does not fit leaves the URL as it is. */
public final class UrlSetters {
    private UrlSetters() {}

    public static Url set(Url url, String attribute, String input) {
        String value = UrlParser.withoutTabsAndNewlines(input);
        boolean hasServer = url.host() != null && !url.hostAndPort().isEmpty() && !url.isFile();
        return switch (attribute) {
            case "protocol" -> withScheme(url, value + ":");
            case "username" ->
                hasServer ? withCredentials(url, PercentSet.USER_INFO.encode(input), url.password()) : url;
            case "password" ->
                hasServer ? withCredentials(url, url.username(), PercentSet.USER_INFO.encode(input)) : url;
            case "host" -> withHost(url, value, true);
            case "hostname" -> withHost(url, value, false);
            case "port" -> !hasServer ? url : input.isEmpty() ? withAddress(url, url.host(), -1) : withPort(url, value);
            case "pathname" -> url.hasOpaquePath() ? url : withPath(url, value);
            case "search" ->
                url.withSuffix(
                        input.isEmpty() ? null : UrlParser.encodeQuery(url.scheme(), without("?", value)),
                        url.fragment());
            case "hash" ->
                url.withSuffix(url.query(), input.isEmpty() ? null : PercentSet.FRAGMENT.encode(without("#", value)));
            default -> throw new IllegalArgumentException(attribute);
        };
    }

    private static Url withScheme(Url url, String value) {
        String scheme =
                value.substring(0, Math.max(UrlParser.schemeEnd(value), 0)).toLowerCase(Locale.ROOT);
        if (scheme.isEmpty()
                || Url.isSpecial(scheme) != Url.isSpecial(url.scheme())
                || (scheme.equals("file") && (url.hasCredentials() || url.port() >= 0))
                || (url.isFile() && url.hostAndPort().isEmpty())) {
            return url;
        }
        int port = url.port() == Url.defaultPort(scheme) ? -1 : url.port();
        return new Url(
                scheme, url.username(), url.password(), url.host(), port, url.path(), url.query(), url.fragment());
    }

    private static Url withHost(Url url, String value, boolean takesPort) {
        if (url.hasOpaquePath()) {
            return url;
        }
        boolean special = Url.isSpecial(url.scheme());
        String address = value.substring(0, UrlParser.indexOrEnd(value, special ? "/?#\\" : "/?#", 0));
        int colon = url.isFile() ? address.length() : UrlParser.portColon(address);
        boolean hasPort = colon < address.length();
        String host =
                url.isFile() ? UrlParser.fileHost(address) : HostParser.parse(address.substring(0, colon), special);
        if (host == null
                || (hasPort && !takesPort)
                || (host.isEmpty() && (hasPort || url.hasCredentials() || url.port() >= 0))) {
            return url;
        }
        Url moved = withAddress(url, host, url.port());
        return hasPort ? withPort(moved, address.substring(colon + 1)) : moved;
    }

    private static Url withPort(Url url, String value) {
        int end = 0;
        while (end < value.length() && UrlParser.isDigit(value.charAt(end))) {
            end++;
        }
        int port = end == 0 ? UrlParser.BAD_PORT : UrlParser.parsePort(url.scheme(), value.substring(0, end));
        return port == UrlParser.BAD_PORT ? url : withAddress(url, url.host(), port);
    }

    private static Url withPath(Url url, String value) {
        String path = Url.isSpecial(url.scheme()) ? value.replace('\\', '/') : value;
        boolean complete = path.startsWith("/") || (path.isEmpty() && url.host() != null);
        return url.withPath(UrlParser.normalizePath(url.scheme(), complete ? path : "/" + path));
    }

    private static Url withCredentials(Url url, String username, String password) {
        return new Url(
                url.scheme(), username, password, url.host(), url.port(), url.path(), url.query(), url.fragment());
    }

    private static Url withAddress(Url url, @Nullable String host, int port) {
        return new Url(
                url.scheme(), url.username(), url.password(), host, port, url.path(), url.query(), url.fragment());
    }

    private static String without(String prefix, String value) {
        return value.startsWith(prefix) ? value.substring(1) : value;
    }
}
