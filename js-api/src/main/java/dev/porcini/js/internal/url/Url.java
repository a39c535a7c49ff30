package dev.porcini.js.internal.url;

import java.net.URI;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * A parsed URL, with every part in its encoded form.
 *
 * @param port -1 where it is absent or the scheme's default
 * @param path starts with a slash unless it is empty or opaque
 */
public record Url(
        String scheme,
        String username,
        String password,
        @Nullable String host,
        int port,
        String path,
        @Nullable String query,
        @Nullable String fragment) {

    /** Parses text, relative to the base if there is one. Null means that it is no valid URL. */
    public static @Nullable Url parse(String text, @Nullable Url base) {
        return UrlParser.parse(text, base);
    }

    /** The URL of an absolute path whose separators are slashes. */
    public static Url ofFile(String path) {
        String encoded = PercentSet.FILE_NAME.encode(path.startsWith("/") ? path : "/" + path);
        return new Url("file", "", "", "", -1, encoded, null, null);
    }

    public @Nullable Url resolve(String reference) {
        return parse(reference, this);
    }

    public boolean isFile() {
        return scheme.equals("file");
    }

    /** The decoded path of a file URL, without the slash before a Windows drive. */
    public String filePath() {
        String decoded = PercentSet.decode(path);
        return UrlParser.startsWithDrive(decoded, 1) ? decoded.substring(1) : decoded;
    }

    public Url withPath(String newPath) {
        return new Url(scheme, username, password, host, port, newPath, query, fragment);
    }

    public Url withSuffix(@Nullable String newQuery, @Nullable String newFragment) {
        return new Url(scheme, username, password, host, port, path, newQuery, newFragment);
    }

    public String hostAndPort() {
        return host == null ? "" : port < 0 ? host : host + ":" + port;
    }

    public String origin() {
        if (scheme.equals("blob")) {
            Url inner = parse(path, null);
            return inner != null && (inner.scheme.equals("http") || inner.scheme.equals("https"))
                    ? inner.origin()
                    : "null";
        }
        return isSpecial(scheme) && !isFile() ? scheme + "://" + hostAndPort() : "null";
    }

    public String href() {
        var out = new StringBuilder(scheme).append(':');
        if (host != null) {
            out.append("//");
            if (hasCredentials()) {
                out.append(username)
                        .append(password.isEmpty() ? "" : ":" + password)
                        .append('@');
            }
            out.append(hostAndPort());
        } else if (path.startsWith("//")) {
            out.append("/.");
        }
        out.append(path);
        if (query != null) {
            out.append('?').append(query);
        }
        if (fragment != null) {
            out.append('#').append(fragment);
        }
        return out.toString();
    }

    /** The same URL for Java, which is stricter about some characters and so gets them escaped. */
    public URI toUri() {
        try {
            return new URI(href());
        } catch (URISyntaxException _) {
            String prefix = scheme + ":" + (host == null ? "" : "//" + hostAndPort());
            String rest = href().substring(href().indexOf(path, prefix.length()));
            var out = new StringBuilder(prefix);
            for (int i = 0; i < rest.length(); i++) {
                char c = rest.charAt(i);
                boolean stray = c == '%'
                        && PercentSet.decodeBytes(rest.substring(i, Math.min(i + 3, rest.length()))).length != 1;
                boolean illegal = " \"<>[\\]^`{|}".indexOf(c) >= 0 || (c == '#' && i > rest.indexOf('#'));
                boolean last = c == '%' && i == rest.length() - 1;
                out.append(stray || illegal || last ? "%%%02X".formatted((int) c) : c);
            }
            return URI.create(out.toString());
        }
    }

    @Override
    public String toString() {
        return href();
    }

    public boolean hasOpaquePath() {
        return host == null && !path.startsWith("/");
    }

    boolean hasCredentials() {
        return !username.isEmpty() || !password.isEmpty();
    }

    static boolean isSpecial(String scheme) {
        return scheme.equals("file") || defaultPort(scheme) >= 0;
    }

    static int defaultPort(String scheme) {
        return switch (scheme) {
            case "http", "ws" -> 80;
            case "https", "wss" -> 443;
            case "ftp" -> 21;
            default -> -1;
        };
    }
}
