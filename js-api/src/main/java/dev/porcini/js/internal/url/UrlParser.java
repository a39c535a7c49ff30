package dev.porcini.js.internal.url;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The standard's basic URL parser, as cuts at delimiters in place of its state machine. */
final class UrlParser {
    static final int BAD_PORT = -2;

    private final String scheme;
    private final boolean special;
    private final @Nullable String query;
    private final @Nullable String fragment;

    private UrlParser(String scheme, @Nullable String query, @Nullable String fragment) {
        this.scheme = scheme;
        this.special = Url.isSpecial(scheme);
        this.query = query == null ? null : encodeQuery(scheme, query);
        this.fragment = fragment == null ? null : PercentSet.FRAGMENT.encode(fragment);
    }

    static @Nullable Url parse(String input, @Nullable Url base) {
        String text = withoutTabsAndNewlines(input.trim());
        int hash = text.indexOf('#');
        String fragment = hash < 0 ? null : text.substring(hash + 1);
        text = hash < 0 ? text : text.substring(0, hash);
        int mark = text.indexOf('?');
        String query = mark < 0 ? null : text.substring(mark + 1);
        text = mark < 0 ? text : text.substring(0, mark);

        int colon = schemeEnd(text);
        if (colon > 0) {
            String scheme = text.substring(0, colon).toLowerCase(Locale.ROOT);
            boolean relative = base != null && base.scheme().equals(scheme) && Url.isSpecial(scheme);
            return new UrlParser(scheme, query, fragment)
                    .afterScheme(text.substring(colon + 1), relative ? base : null);
        }
        if (base == null || (base.hasOpaquePath() && (!text.isEmpty() || query != null || fragment == null))) {
            return null;
        }
        return new UrlParser(base.scheme(), query, fragment).afterScheme(text, base);
    }

    private @Nullable Url afterScheme(String text, @Nullable Url base) {
        if (base != null && text.isEmpty()) {
            return base.withSuffix(query == null ? base.query() : query, fragment);
        }
        if (base == null && !special && !text.startsWith("/")) {
            return opaque(text);
        }
        String rest = special ? text.replace('\\', '/') : text;
        if (scheme.equals("file")) {
            return file(rest, base);
        }
        if (special && (base == null || rest.startsWith("//"))) {
            int start = 0;
            while (rest.startsWith("/", start)) {
                start++;
            }
            return authority(rest.substring(start));
        }
        if (rest.startsWith("//")) {
            return authority(rest.substring(2));
        }
        if (base == null) {
            return withoutCredentials(null, normalizePath(scheme, rest));
        }
        String path = rest.startsWith("/") ? rest : directoryOf(base.path()) + rest;
        return base.withPath(normalizePath(scheme, path)).withSuffix(query, fragment);
    }

    private Url opaque(String text) {
        String path = PercentSet.CONTROL.encode(text);
        if (path.endsWith(" ") && (query != null || fragment != null)) {
            path = path.substring(0, path.length() - 1) + "%20";
        }
        return withoutCredentials(null, path);
    }

    private @Nullable Url file(String text, @Nullable Url base) {
        if (text.startsWith("//")) {
            int end = indexOrEnd(text, "/", 2);
            if (end == 4 && startsWithDrive(text, 2)) {
                return withoutCredentials("", normalizePath(scheme, text.substring(1)));
            }
            String host = fileHost(text.substring(2, end));
            return host == null ? null : withoutCredentials(host, normalizePath(scheme, text.substring(end)));
        }
        boolean absolute = text.startsWith("/");
        String path = absolute ? text : "/" + text;
        if (base != null && !startsWithDrive(path, 1)) {
            String drive = startsWithDrive(base.path(), 1) ? base.path().substring(0, 3) : "";
            path = absolute || base.path().equals(drive) ? drive + path : directoryOf(base.path()) + text;
        }
        return withoutCredentials(base == null ? "" : base.host(), normalizePath(scheme, path));
    }

    private @Nullable Url authority(String text) {
        int end = indexOrEnd(text, "/", 0);
        int at = text.lastIndexOf('@', end);
        String credentials = text.substring(0, Math.max(at, 0));
        int split = indexOrEnd(credentials, ":", 0);
        String address = text.substring(at + 1, end);
        int colon = portColon(address);
        if (colon == 0 && (special || at >= 0 || !address.isEmpty())) {
            return null;
        }
        String host = HostParser.parse(address.substring(0, colon), special);
        int port = colon + 1 < address.length() ? parsePort(scheme, address.substring(colon + 1)) : -1;
        if (host == null || port == BAD_PORT) {
            return null;
        }
        return new Url(
                scheme,
                PercentSet.USER_INFO.encode(credentials.substring(0, split)),
                PercentSet.USER_INFO.encode(credentials.substring(Math.min(split + 1, credentials.length()))),
                host,
                port,
                normalizePath(scheme, text.substring(end)),
                query,
                fragment);
    }

    private Url withoutCredentials(@Nullable String host, String path) {
        return new Url(scheme, "", "", host, -1, path, query, fragment);
    }

    /** Encodes a path that is empty or starts with a slash, and resolves its dot segments. */
    static String normalizePath(String scheme, String path) {
        if (path.isEmpty()) {
            return Url.isSpecial(scheme) ? "/" : "";
        }
        boolean file = scheme.equals("file");
        List<String> segments = new ArrayList<>();
        String[] parts = path.substring(1).split("/", -1);
        for (int i = 0; i < parts.length; i++) {
            String dots =
                    parts[i].length() > 6 ? "" : parts[i].replace("%2e", ".").replace("%2E", ".");
            boolean atDrive = file && segments.size() == 1 && startsWithDrive(segments.getFirst(), 0);
            if (dots.equals("..") && !segments.isEmpty() && !atDrive) {
                segments.removeLast();
            }
            if (dots.equals(".") || dots.equals("..")) {
                if (i == parts.length - 1) {
                    segments.add("");
                }
            } else if (file && segments.isEmpty() && startsWithDrive(parts[i], 0)) {
                segments.add(parts[i].charAt(0) + ":");
            } else {
                segments.add(PercentSet.PATH.encode(parts[i]));
            }
        }
        return "/" + String.join("/", segments);
    }

    static @Nullable String fileHost(String text) {
        String host = text.isEmpty() ? "" : HostParser.parse(text, true);
        return "localhost".equals(host) ? "" : host;
    }

    static String encodeQuery(String scheme, String query) {
        return (Url.isSpecial(scheme) ? PercentSet.SPECIAL_QUERY : PercentSet.QUERY).encode(query);
    }

    static int parsePort(String scheme, String digits) {
        int port = 0;
        for (int i = 0; i < digits.length(); i++) {
            port = port * 10 + (digits.charAt(i) - '0');
            if (!isDigit(digits.charAt(i)) || port > 0xffff) {
                return BAD_PORT;
            }
        }
        return port == Url.defaultPort(scheme) ? -1 : port;
    }

    /** Where the colon before the port is, or the length if there is none. */
    static int portColon(String address) {
        return indexOrEnd(address, ":", address.startsWith("[") ? indexOrEnd(address, "]", 0) : 0);
    }

    /** Where the colon after the scheme is, or -1 if the text does not start with a scheme. */
    static int schemeEnd(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!isLetter(c) && (i == 0 || !(isDigit(c) || c == '+' || c == '-' || c == '.'))) {
                return c == ':' && i > 0 ? i : -1;
            }
        }
        return -1;
    }

    static boolean startsWithDrive(String path, int start) {
        return path.length() >= start + 2
                && isLetter(path.charAt(start))
                && (path.charAt(start + 1) == ':' || path.charAt(start + 1) == '|')
                && (path.length() == start + 2 || path.charAt(start + 2) == '/');
    }

    static String withoutTabsAndNewlines(String text) {
        return text.replace("\t", "").replace("\n", "").replace("\r", "");
    }

    static int indexOrEnd(String text, String delimiters, int from) {
        int at = from;
        while (at < text.length() && delimiters.indexOf(text.charAt(at)) < 0) {
            at++;
        }
        return at;
    }

    static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isLetter(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    }

    private static String directoryOf(String path) {
        return path.isEmpty() ? "/" : path.substring(0, path.lastIndexOf('/') + 1);
    }
}
