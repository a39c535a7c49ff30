package dev.porcini.wasm.internal.wasi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * Turns a guest's names, which are UTF-8, into paths and back. On Unix the JDK encodes names as the locale says, which with no
 * locale is ASCII. But it takes the escapes of a {@code file:} URI for bytes, so other names go by way of one.
 */
final class FileNames {
    /** To make a URI the JDK looks whether the path is a directory, and below this there is nothing to look at. */
    private static final String NOWHERE = "/dev/null/";

    private FileNames() {}

    /** Whether the path is on the operating system's own file system. */
    static boolean isNative(Path path) {
        return path.getFileSystem().equals(FileSystems.getDefault());
    }

    static boolean isUnix(FileSystem system) {
        return system.equals(FileSystems.getDefault())
                && system.supportedFileAttributeViews().contains("unix");
    }

    static boolean contains(Path tree, Path path) {
        return tree.getFileSystem().equals(path.getFileSystem()) && path.startsWith(tree);
    }

    /** Takes a relative path. */
    static Path path(FileSystem system, String text) {
        if (isAscii(text) || !isUnix(system)) {
            return system.getPath(text);
        }
        StringBuilder uri = new StringBuilder("file:///");
        for (byte next : text.getBytes(UTF_8)) {
            uri.append(next == '/' ? "/" : "%" + HexFormat.of().toHexDigits(next));
        }
        Path absolute = Path.of(URI.create(uri.toString()));
        return absolute.subpath(0, absolute.getNameCount());
    }

    /** The path with slashes between its names, and with one in front if it has any kind of root. */
    static String text(Path path) {
        String text = path.toString().replace(path.getFileSystem().getSeparator(), "/");
        if (isAscii(text) || !isUnix(path.getFileSystem())) {
            return path.getRoot() == null || text.startsWith("/") ? text : "/" + text;
        }
        String decoded = new String(absoluteBytes(Path.of(NOWHERE).resolve(path)), UTF_8);
        return path.isAbsolute() ? decoded : decoded.substring(NOWHERE.length());
    }

    /** The bytes that Unix knows a path by. That of a directory ends in a slash. */
    static byte[] absoluteBytes(Path path) {
        return URLDecoder.decode(path.toUri().getRawPath().replace("+", "%2B"), ISO_8859_1)
                .getBytes(ISO_8859_1);
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0x7F) {
                return false;
            }
        }
        return true;
    }
}
