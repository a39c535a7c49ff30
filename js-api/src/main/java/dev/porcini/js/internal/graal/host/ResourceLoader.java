package dev.porcini.js.internal.graal.host;

import com.oracle.truffle.api.TruffleFile;
import com.oracle.truffle.api.TruffleLanguage.Env;
import dev.porcini.js.internal.packages.ModuleMount;
import dev.porcini.js.internal.packages.ModuleRoot;
import dev.porcini.js.internal.url.ForgivingBase64;
import dev.porcini.js.internal.url.PercentSet;
import dev.porcini.js.internal.url.Url;
import dev.porcini.wasm.internal.text.HostLocale;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.Map;

/**
 * Reads {@code file:}, {@code data:} and {@code blob:} URLs. Files come from the context's own file system, so they
 * are out of reach unless the embedder has allowed file access, except those of the embedder's modules.
 */
public final class ResourceLoader {
    private final Env env;
    private final ModuleMount mount;
    private final Map<String, Resource> blobs;

    ResourceLoader(Env env, ModuleMount mount, Map<String, Resource> blobs) {
        this.env = env;
        this.mount = mount;
        this.blobs = blobs;
    }

    public static boolean isLocal(Url url) {
        return url.isFile() || url.scheme().equals("data") || url.scheme().equals("blob");
    }

    public ModuleMount mount() {
        return mount;
    }

    /** The object URLs in use, which a realm shares with its workers. */
    public Map<String, Resource> blobs() {
        return blobs;
    }

    /** The exception's message gives the cause alone, for the caller to put beside the URL. */
    public Resource read(Url url) throws IOException {
        String href = url.withSuffix(url.query(), null).href();
        if (url.isFile()) {
            return new Resource(mimeTypeOf(url.path()), mount.covers(url) ? readMounted(url) : readFile(file(url)));
        } else if (url.scheme().equals("data")) {
            return decodeData(href.substring("data:".length()));
        }
        Resource blob = blobs.get(href);
        if (blob == null) {
            throw new IOException(isLocal(url) ? "no such object URL" : "only file:, data: and blob: URLs can be read");
        }
        return blob;
    }

    public TruffleFile file(Url url) throws IOException {
        if (!url.hostAndPort().isEmpty()) {
            throw new IOException("the file is on another host");
        }
        return file(url.filePath());
    }

    public TruffleFile file(String path) throws IOException {
        if (!env.isFileIOAllowed()) {
            throw new IOException("this context has no access to files");
        }
        try {
            return env.getPublicTruffleFile(path);
        } catch (IllegalArgumentException | UnsupportedOperationException e) {
            throw new IOException("not a valid path" + HostLocale.adviceFor(path), e);
        }
    }

    public Url urlOf(TruffleFile file) {
        return Url.ofFile(file.getAbsoluteFile().normalize().getPath().replace(env.getFileNameSeparator(), "/"));
    }

    /** The working directory, or the root where the context may not know it. */
    public Url workingDirectory() {
        try {
            Url directory = urlOf(env.getCurrentWorkingDirectory());
            return directory.path().endsWith("/") ? directory : directory.withPath(directory.path() + "/");
        } catch (SecurityException | UnsupportedOperationException _) {
            return Url.ofFile("/");
        }
    }

    private byte[] readMounted(Url url) throws IOException {
        ModuleRoot.Entry entry = mount.find(url.filePath());
        if (entry == null || entry.isFolder()) {
            throw new IOException(entry == null ? "no such file" : "it is a directory");
        }
        try {
            return entry.read();
        } catch (IOException e) {
            // Its message would show a script where the application is installed.
            throw new IOException("the file cannot be read", e);
        }
    }

    private static byte[] readFile(TruffleFile file) throws IOException {
        try {
            if (file.isDirectory()) {
                throw new IOException("it is a directory");
            }
            return file.readAllBytes();
        } catch (NoSuchFileException e) {
            throw new IOException("no such file", e);
        } catch (AccessDeniedException | SecurityException e) {
            throw new IOException("permission denied", e);
        } catch (OutOfMemoryError e) {
            throw new IOException("the file is too large", e);
        }
    }

    private static Resource decodeData(String content) throws IOException {
        int comma = content.indexOf(',');
        if (comma < 0) {
            throw new IOException("a data: URL needs a comma");
        }
        String type = content.substring(0, comma).trim();
        byte[] bytes = PercentSet.decodeBytes(content.substring(comma + 1));
        int semicolon = type.lastIndexOf(';');
        if (semicolon >= 0 && type.substring(semicolon + 1).trim().equalsIgnoreCase("base64")) {
            type = type.substring(0, semicolon);
            bytes = ForgivingBase64.decode(bytes);
            if (bytes == null) {
                throw new IOException("the data is not Base64");
            }
        }
        type = type.startsWith(";") ? "text/plain" + type : type;
        return new Resource(type.contains("/") ? type : "text/plain;charset=US-ASCII", bytes);
    }

    private static String mimeTypeOf(String path) {
        return switch (path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
            case "wasm" -> "application/wasm";
            case "js", "mjs", "cjs" -> "text/javascript";
            case "json" -> "application/json";
            case "txt", "wat" -> "text/plain";
            case "html" -> "text/html";
            case "css" -> "text/css";
            case "svg" -> "image/svg+xml";
            case "png" -> "image/png";
            case "jpg", "jpeg" -> "image/jpeg";
            default -> "application/octet-stream";
        };
    }
}
