package dev.porcini.wasm.internal.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.charset.Charset;

/** A JVM on Unix that starts with no locale takes arguments and the names of files for ASCII, and cannot be told otherwise. */
public final class HostLocale {
    private HostLocale() {}

    public static boolean isAscii() {
        return US_ASCII.equals(Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"), null));
    }

    /** The end of a message about a path that failed. It is empty unless the locale is the cause. */
    public static String adviceFor(String path) {
        return isAscii() && !US_ASCII.newEncoder().canEncode(path)
                ? "; in its present locale the JVM can name only ASCII files, so start it with LC_ALL=C.UTF-8"
                : "";
    }
}
